import { describe, expect, test } from 'vitest';

describe('LastTests', () => {
  test('is long fails', () => {
    expect('a'.length).toBeGreaterThan(1);
  });
});
