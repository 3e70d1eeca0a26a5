const { checkEven } = require('./checks');

exports.oddFails = function (test) {
  checkEven(test, 3);
  test.done();
};

exports.evenPasses = function (test) {
  checkEven(test, 2);
  test.done();
};
