import { describe, expect, test } from 'vitest';
import { checkPositive } from './checks';

describe('Numbers', () => {
  test('calledDirectlyFails', () => {
    expect([].length).toBeTruthy();
  });

  test('calledInAHelperPasses', () => {
    checkPositive(1);
  });
});
