import { describe, expect, test } from 'vitest';

describe('PlainTests', () => {
  test('testStaysALoopFails', () => {
    for (const size of [1, 0]) expect(size > 0).toBeTruthy();
  });
});
