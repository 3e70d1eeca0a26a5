// The test runner that these tests start may replace the globals.
const { beforeAll, describe, expect, test } = global;
const { withDone } = require('./testshift-support.cjs');
const { installMocha, runQUnit } = require('./engines.js');

describe('adapter', () => {
  let passed;

  beforeAll(withDone((done) => {
    installMocha();
    runQUnit((count) => {
      passed = count;
      done();
    });
  }));

  test('counts the inner test Passes', () => {
    expect(passed).toBe(1);
  });

  test('counts the outer ones too Fails', () => {
    expect(passed).toBe(3);
  });
});
