import { beforeEach, describe, expect, test } from 'vitest';

describe.skip('planned', () => {
  beforeEach(() => {});
});

test('runsPasses', () => {
  expect(true).toBeTruthy();
});
