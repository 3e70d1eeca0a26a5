const cases = require('./cases.json');

exports.firstPasses = function (test) {
  test.ok(true);
  test.done();
};

Object.assign(exports, cases);
