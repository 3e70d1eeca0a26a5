import { afterAll, beforeEach, describe, expect, test } from 'vitest';
import { withDone } from './testshift-support';

type Done = (error?: unknown) => void;
const twice = (callback: () => void) => [callback(), callback()];

describe('Callbacks', () => {
  let ready: boolean;

  beforeEach(() => new Promise<void>((done) => {
    ready = false;
    setTimeout(() => {
      ready = true;
      done();
    }, 5);
  }));

  test('waitsForTheHookPasses', () => {
    expect(ready).toBe(true);
  });

  test('lateErrorFails', () => new Promise<void>((resolve, reject) => {
    const finish = (error?: unknown) => (error ? reject(error) : resolve());
    setTimeout(() => finish(new Error('late')), 5);
  }));

  test('calledTwiceFails', () => withDone((done) => {
    twice(() => done());
  }));

  test('assertsAfterDonePasses', () => new Promise<void>((done) => {
    done();
    expect.fail('too late for Mocha');
  }));

  test('failsInOneTimerAndEndsInAnotherFails', () => new Promise<void>((resolve, reject) => {
    const done = (error?: unknown) => (error ? reject(error) : resolve());
    setTimeout(() => expect.soft(1).toBe(2), 1);
    setTimeout(done, 20);
  }));

  afterAll(() => new Promise<void>((resolve, reject) => {
    const done = (error?: unknown) => (error ? reject(error) : resolve());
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
