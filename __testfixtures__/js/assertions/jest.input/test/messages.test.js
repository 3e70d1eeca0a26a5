exports.messageBecomesACommentFails = function (test) {
  test.strictEqual('a'.toUpperCase(), 'a', 'keeps the case');
  test.done();
};

exports.caughtFailureFails = function (test) {
  try {
    test.ok(false, 'recorded');
  } catch (ignored) {}
  test.done();
};
