exports.neverDone = function (test) {
  test.ok(true);
};

exports.assertsTooLate = function (test) {
  setTimeout(() => test.ok(false), 5);
  test.done();
};
