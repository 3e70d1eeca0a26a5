import { describe, expect, test } from 'vitest';

describe('Legacy', () => {
  test('comparesStrictlyFails', () => {
    expect('1').toBe(1);
  });

  test.each<{ delay: number }>([{ delay: 2 }, { delay: 1 }])('rowComesBeforeDonePasses: %j', ({ delay }: { delay: number }) => new Promise<void>((done) => {
    setTimeout(() => done(), delay);
  }));
});
