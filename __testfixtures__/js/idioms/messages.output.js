import { expect, test } from 'vitest';

test('keepsItsMessageFails', () => {
  const items = [];
  expect(items.length, 'one item').toBe(1);
  expect(items, 'an array').toBeInstanceOf(Array);
});
