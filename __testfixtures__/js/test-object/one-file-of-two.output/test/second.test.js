const { checkEven } = require('./checks');

exports.oddFails = function (test) {
  checkEven(test, 5);
  test.done();
};
