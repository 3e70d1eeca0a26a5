import { beforeAll, describe, expect, it, test } from 'vitest';

describe('shop', () => {
  let opened = 0;

  beforeAll(() => {
    opened += 1;
  });

  describe('Till', () => {
    test('seesTheOuterHookPasses', () => {
      expect(opened).toBe(1);
    });
  });

  describe('when closed', () => {
    it('sellsFails', () => {
      expect(opened === 0).toBeTruthy();
    });
  });
});
