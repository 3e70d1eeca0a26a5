let count = 0;

// testshift:ignore
exports.countsPasses = function (test) {
  count += 1;
  test.done();
};

exports.reliesOnItPasses = function (test) {
  test.strictEqual(count, 1);
  test.done();
};
