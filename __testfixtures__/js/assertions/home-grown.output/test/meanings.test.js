import { describe, expect, test } from 'vitest';
const { assertSorted } = require('./asserts');

describe('MeaningTests', () => {
  test('loose equality passes', () => {
    expect(Number('1')).toBe(1);
    expect(String(['a']), 'an array is its text').toBe('a');
  });

  test('message first fails', () => {
    expect([2, 1].slice(), 'the list').toStrictEqual([1, 2]);
  });

  test('zero is falsy passes', () => {
    expect(0).toBeFalsy();
  });

  test('zero is not nil fails', () => {
    expect([0].pop() ?? null).toBeNull();
  });

  test('undefined is not null passes', () => {
    expect([].pop()).not.toBeNull();
  });

  test('unknown meaning fails', () => {
    assertSorted([2, 1]);
  });

  test('calls fail fails', () => {
    expect.fail('on purpose');
  });
});
