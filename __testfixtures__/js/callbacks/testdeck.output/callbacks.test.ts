import { afterAll, beforeEach, describe, expect, test } from 'vitest';
import { withDone } from './testshift-support';
const twice = (callback: () => void) => [callback(), callback()];

describe('Callbacks', () => {
  let ready: boolean;

  beforeEach(withDone((done) => {
    ready = false;
    setTimeout(() => {
      ready = true;
      done();
    }, 5);
  }));

  test('waitsForTheHookPasses', () => {
    expect(ready).toBe(true);
  });

  test('lateErrorFails', withDone((finish) => {
    setTimeout(() => finish(new Error('late')), 5);
  }));

  test('calledTwiceFails', withDone((done) => {
    twice(() => done());
  }));

  test('assertsAfterDonePasses', withDone((done) => {
    done();
    expect.fail('too late for Mocha');
  }, { endsAtDone: true }));

  test('failsInOneTimerAndEndsInAnotherFails', withDone((done) => {
    setTimeout(() => expect.soft(1).toBe(2), 1);
    setTimeout(done, 20);
  }));

  afterAll(withDone((done) => {
    setTimeout(done, 50);
  }));
});

describe('Returning', () => {
  beforeEach(async () => {
    await (() => expect.fail('taken for a teardown'));
  });

  test('hookResultIsDroppedPasses', () => {});

  test('returnedRejectionFails', async () => {
    return Promise.reject(new Error('no'));
  });
});
