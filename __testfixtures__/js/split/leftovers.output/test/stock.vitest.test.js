import { describe, expect, it } from 'vitest';

describe('stock', function () {
  const apples = 3;

  it('counts apples Passes', function () {
    expect(apples).toBe(3);
  });
});
