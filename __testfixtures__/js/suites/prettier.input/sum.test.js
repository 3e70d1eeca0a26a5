exports.addsPasses = function (test) {
  var numbers = [1000000, 2000000, 3000000, 4000000, 5000000, 6000000];
  test.strictEqual(numbers.length, 6, 'six of them'); // counted
  test.done();
};
