exports.implicitGlobalPasses = function (test) {
  for (index = 0, sum = 0; index < 3; index++) sum += index;
  test.strictEqual(sum, 3);
  test.done();
};

exports.octalFails = function (test) {
  test.strictEqual(010, 10);
  test.done();
};
