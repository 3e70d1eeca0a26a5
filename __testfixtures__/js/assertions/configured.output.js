import { describe, expect, test } from 'vitest';

describe('ConfiguredTests', () => {
  test('differs fails', () => {
    expect('a'.toUpperCase()).toBe('b');
  });

  test('zero passes', () => {
    expect([0][0]).toEqual(expect.anything());
  });
});
