import { describe, expect, test } from 'vitest';

describe('Mixed', () => {
  test('movesFails', () => {
    expect(false).toBeTruthy();
  });
});
