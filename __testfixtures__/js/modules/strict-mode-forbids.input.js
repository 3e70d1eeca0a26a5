exports.usesWith = function (test) {
  with (Math) test.ok(PI);
  test.done();
};
