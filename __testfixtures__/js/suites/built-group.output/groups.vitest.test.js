import { expect, test } from 'vitest';

test('plainPasses', () => {
  expect(true).toBeTruthy();
});
