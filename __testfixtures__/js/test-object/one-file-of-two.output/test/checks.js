exports.checkEven = function (test, number) {
  test.ok(number % 2 === 0);
};
