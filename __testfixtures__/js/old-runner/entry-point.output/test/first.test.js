import { describe, expect, test } from 'vitest';

describe('FirstTests', () => {
  test('works passes', () => {
    expect(true).toBeTruthy();
  });
});
