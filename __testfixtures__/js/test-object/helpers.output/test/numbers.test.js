import { expect, test } from 'vitest';
const { exactly, nodeunitApi, untilDone } = require('./testshift-support.cjs');
const checks = require('./support/checks');

const positive = () => (number) => { expect.soft(number > 0).toBeTruthy(); };

function expectLength(text, length) {
  expect.soft(text.length).toEqual(exactly(length));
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

test('otherFileFails', () => {
  checks.checkAllEven(expect, [2, 3]);
});

test('countsHelpersPasses', () => {
  expect.assertions(3);
  checks.checkEven(expect, 2);
  expectLength('ab', 2);
  positive()(1);
});

test('caughtInAHelperFails', () => {
  try {
    expectLength('ab', 3);
  } catch (ignored) {}
});

test('helperEndsItFails', untilDone((done) => {
  checks.finishLater(expect, done, 0);
}));

test('storedPasses', untilDone((done) => {
  new Recorder(nodeunitApi(expect, done)).end(1);
}));

test('storedFails', untilDone((done) => {
  new Recorder(nodeunitApi(expect, done)).end(2);
}));

test('validatorFails', () => {
  nodeunitApi(expect).throws(() => JSON.parse('{'), (error) => error.name === 'TypeError');
});
