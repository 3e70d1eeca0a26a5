exports.planned = {
  setUp(done) {
    done();
  },
};

exports.runsPasses = function (test) {
  test.ok(true);
  test.done();
};
