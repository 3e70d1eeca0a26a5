import { describe, expect, test } from 'vitest';
import { untilDone } from './testshift-support';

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
