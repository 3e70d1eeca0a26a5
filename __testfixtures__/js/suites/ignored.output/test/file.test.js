// testshift:ignore

exports.staysPasses = function (test) {
  test.ok(true);
  test.done();
};

exports.staysFails = function (test) {
  test.ok(false);
  test.done();
};
