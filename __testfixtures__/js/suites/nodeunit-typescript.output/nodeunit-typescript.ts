import { describe, expect, test } from 'vitest';
import { untilDone } from './testshift-support';

interface Test {
  ok(value: unknown): void;
  strictEqual(actual: unknown, expected: unknown): void;
  done(error?: Error): void;
}

test('firstPasses', () => {
  expect([1].length).toBeTruthy();
});

describe('timers', () => {
  test('laterFails', untilDone((done) => {
    setTimeout(() => {
      expect.soft('a').toBe('b');
      done();
    }, 1);
  }));
});
