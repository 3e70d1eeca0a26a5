const checks = require('./support/checks');

const positive = (test) => (number) => test.ok(number > 0);

function expectLength(text, test, length) {
  test.strictEqual(text.length, length);
}

class Recorder {
  constructor(test) {
    this.test = test;
  }

  end(value) {
    this.test.equal(value, '1');
    this.test.done();
  }
}

exports.otherFileFails = function (test) {
  checks.checkAllEven(test, [2, 3]);
  test.done();
};

exports.countsHelpersPasses = function (test) {
  test.expect(3);
  checks.checkEven(test, 2);
  expectLength('ab', test, 2);
  positive(test)(1);
  test.done();
};

exports.caughtInAHelperFails = function (test) {
  try {
    expectLength('ab', test, 3);
  } catch (ignored) {}
  test.done();
};

exports.helperEndsItFails = (test) => checks.finishLater(test, 0);

exports.storedPasses = function (test) {
  new Recorder(test).end(1);
};

exports.storedFails = function (test) {
  new Recorder(test).end(2);
};

exports.validatorFails = function (test) {
  test.throws(() => JSON.parse('{'), (error) => error.name === 'TypeError');
  test.done();
};
