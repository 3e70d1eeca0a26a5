import { expect, test } from 'vitest';

test('implicitGlobalPasses', () => {
  for (globalThis.index = 0, globalThis.sum = 0; index < 3; globalThis.index++) globalThis.sum += index;
  expect(sum).toBe(3);
});

test('octalFails', () => {
  expect(0o10).toBe(10);
});
