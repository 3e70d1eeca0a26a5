const isEven = (number) => number % 2 === 0;

function checkEven(expect, number) {
  expect.soft(isEven(number), number + ' is odd').toBeTruthy();
}

function checkAllEven(expect, numbers) {
  numbers.forEach((number) => checkEven(expect, number));
}

function finishLater(expect, done, value) {
  setImmediate(function () {
    expect.soft(value).toBeTruthy();
    done();
  });
}

module.exports = { checkEven, checkAllEven, finishLater };
