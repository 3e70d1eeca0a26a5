import { beforeEach, describe, expect, test } from 'vitest';

const seen = new Set();
let total = 0;

test('accumulatesPasses', () => {
  [1, 2].forEach(function (step) {
    total += step;
    expect(total >= step).toBeTruthy();
  });
});

test('stopsEarlyPasses', () => {
  for (const value of [1, 0]) {
    expect(value).toBeTruthy();
    break;
  }
});

test('countsAllRowsFails', () => {
  expect.assertions(3);
  for (const value of [1, 2]) expect(value).toBeTruthy();
});

describe('resetByAHook', () => {
  beforeEach(() => {
    seen.clear();
  });

  test('findsTheDuplicateFails', () => {
    for (const name of ['a', 'a']) {
      expect(seen.has(name)).toBeFalsy();
      seen.add(name);
    }
  });
});
