import { expect, test } from 'vitest';

test.skip('twiceFails (hidden by a later test of the same name)', () => {
  expect(true).toBeTruthy();
});

test('twiceFails', () => {
  expect(false).toBeTruthy();
});
