exports.twiceFails = function (test) {
  test.ok(true);
  test.done();
};

exports.twiceFails = function (test) {
  test.ok(false);
  test.done();
};
