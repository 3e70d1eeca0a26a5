const isEven = (number) => number % 2 === 0;

function checkEven(test, number) {
  test.ok(isEven(number), number + ' is odd');
}

function checkAllEven(test, numbers) {
  numbers.forEach((number) => checkEven(test, number));
}

function finishLater(test, value) {
  setImmediate(function () {
    test.ok(value);
    test.done();
  });
}

module.exports = { checkEven, checkAllEven, finishLater };
