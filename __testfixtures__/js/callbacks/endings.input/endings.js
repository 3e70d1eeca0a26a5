exports.boundPasses = function (test) {
  test.ok(true);
  setTimeout(test.done.bind(test), 1);
};

exports.unwrittenFails = function (test) {
  throw new Error('not written yet');
};
