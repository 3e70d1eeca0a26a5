import { describe, expect, test } from 'vitest';
import { withDone } from './testshift-support';

describe('Legacy', () => {
  test('comparesStrictlyFails', () => {
    expect('1').toBe(1);
  });

  test.each<{ delay: number }>([{ delay: 2 }, { delay: 1 }])('rowComesBeforeDonePasses: %j', withDone((done, { delay }: { delay: number }) => {
    setTimeout(() => done(), delay);
  }));
});
