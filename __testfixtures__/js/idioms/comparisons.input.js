exports.comparisonsPasses = function (test) {
  const items = ['a'];
  test.ok(items.length > 0);
  test.ok(items[0] === 'a');
  test.ok(!items[1]);
  test.ok(items instanceof Array);
  test.strictEqual(items[1] !== undefined, false);
  test.done();
};

exports.textIsComparedAsTextPasses = function (test) {
  const [first, second] = 'b a'.split(' ');
  test.ok(first > second);
  test.done();
};

exports.notANumberFails = function (test) {
  const value = Number('x');
  test.ok(value === value);
  test.done();
};
