'use strict';

import { expect, test } from 'vitest';
const { equivalentTo, withAssert, withDone } = require('./testshift-support.cjs');

const settings = { mode: 'calm' };

function assertEven(assert, number) {
  assert.pushResult({ result: number % 2 === 0, actual: number, expected: 'even' });
}

test('asserts nothing Fails', function () {
  expect.hasAssertions();
});

test('plans to assert nothing Passes', function () {
  expect.assertions(0);
});

test('asserts in an empty loop Fails', function () {
  expect.hasAssertions();
  [].forEach((item) => expect(item).toBeTruthy());
});

test('goes on to clean up Fails', function () {
  settings.mode = 'wild';
  expect.soft(settings.mode).toBe('calm');
  settings.mode = 'calm';
});

test('finds it clean Passes', function () {
  expect(settings.mode).toBe('calm');
});

test('waits Fails', withDone(function (done) {
  expect.hasAssertions();
  setTimeout(function () {
    expect.soft(settings.mode).toBeFalsy();
    done();
  }, 5);
}));

test('waits too long Fails', withAssert(expect, function (assert) {
  expect.soft(true).toBeTruthy();
  setTimeout(assert.async(), 200);
}), 10);

test('waits for two calls Passes', withAssert(expect, function (assert) {
  assert.expect(2);
  const done = assert.async(2);
  for (const delay of [1, 5]) {
    setTimeout(function () {
      expect.soft(delay).toBeTruthy();
      done();
    }, delay);
  }
}));

test('verifies its steps Passes', withAssert(expect, function (assert) {
  assert.step('one');
  assert.step('two');
  assert.verifySteps(['one', 'two']);
}));

test('forgets a step Fails', withAssert(expect, function (assert) {
  assert.step('one');
  expect(true).toBeTruthy();
}));

test('hands assert on Fails', withAssert(expect, function (assert) {
  assertEven(assert, 3);
}));

test('compares as QUnit does Passes', withAssert(expect, function (assert) {
  expect([-0, Object.create(null), new Set([[1]])]).toEqual(equivalentTo([0, {}, new Set([[1]])]));
  expect({ a: undefined }).not.toEqual(equivalentTo({}));
  expect(NaN).not.to.equal(NaN);
  assert.propEqual(new (class { a = 1; })(), { a: 1 });
  assert.propContains({ a: { b: 1, c: 2 } }, { a: { b: 1 } });
}));

test('tells classes apart Fails', function () {
  expect(new (class { a = 1; })()).toEqual(equivalentTo({ a: 1 }));
});

test('matches the name of an error Passes', withAssert(expect, function (assert) {
  assert.throws(() => null.name, /^TypeError/);
  expect(() => null.name, 'by its class').toThrow(TypeError);
}));

test('is not awaited and does not reject Fails', withAssert(expect, function (assert) {
  assert.rejects(Promise.resolve());
}));
