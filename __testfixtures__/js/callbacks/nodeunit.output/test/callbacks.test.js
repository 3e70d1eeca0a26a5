import { afterEach, beforeEach, describe, expect, test } from 'vitest';
const { untilDone } = require('./testshift-support.cjs');
const assert = require('assert');
const { EventEmitter } = require('events');

function swallowing(callback) {
  try {
    callback();
  } catch (ignored) {}
}

test('lateFailureFails', untilDone((done) => {
  setTimeout(function () {
    expect.soft(false).toBeTruthy();
    done();
  }, 1);
}));

test('errorToDoneFails', untilDone((done) => {
  setImmediate(done, new Error('boom'));
}));

test('nullToDonePasses', untilDone((done) => {
  setImmediate(() => done(null));
}));

test('swallowedFailureFails', () => {
  swallowing(() => { expect.soft(false).toBeTruthy(); });
});

test('failureInAPromiseChainFails', untilDone((done) => {
  Promise.resolve()
    .then(() => { expect.soft(1).toBe(2); })
    .catch(() => {})
    .then(() => done());
}));

test('failureBeforeACatchFails', () => {
  try {
    expect.soft(false, 'should have thrown').toBe(true);
  } catch (error) {
    expect(error).toBeTruthy();
  }
});

test('earlyExitPasses', () => {
  if (process.pid) return;
  expect(false).toBeTruthy();
});

test('ownDoneVariablePasses', untilDone((testDone) => {
  var done = false;
  setImmediate(function () {
    done = true;
    expect.soft(done).toBeTruthy();
    testDone();
  });
}));

test('asyncBodyWithACallbackFails', untilDone(async (done) => {
  await null;
  setTimeout(() => {
    expect.soft(false).toBeTruthy();
    done();
  }, 1);
}));

test('countOfCallbacksFails', () => {
  const emitter = new EventEmitter();
  expect.assertions(2);
  emitter.on('tick', () => expect.soft(true).toBeTruthy());
  emitter.emit('tick');
  assert.ok(true);
});

describe('countLeavesHooksOut', () => {
  beforeEach(() => {
    assert.ok(true);
  });

  test('exactlyOnePasses', () => {
    expect.assertions(1);
    expect(Number('1')).toBe(1);
  });
});

describe('failingSetUp', () => {
  beforeEach(untilDone((done) => {
    setImmediate(() => done(new Error('no fixture')));
  }));

  test('neverRunsFails', () => {});
});

describe('failingTearDown', () => {
  afterEach(untilDone((done) => {
    done(new Error('leak'));
  }));

  test('afterwardsFails', () => {});
});

test('cleansUpAfterAFailureFails', () => {
  process.env.CALLBACKS_FLAG = 'on';
  expect.soft(false).toBeTruthy();
  delete process.env.CALLBACKS_FLAG;
});

test('findsItCleanPasses', () => {
  expect(process.env.CALLBACKS_FLAG).toBeUndefined();
});
