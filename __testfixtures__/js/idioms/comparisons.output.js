import { expect, test } from 'vitest';

test('comparisonsPasses', () => {
  const items = ['a'];
  expect(items.length).toBeGreaterThan(0);
  expect(items[0]).toBe('a');
  expect(items[1]).toBeFalsy();
  expect(items).toBeInstanceOf(Array);
  expect(items[1]).toBeUndefined();
});

test('textIsComparedAsTextPasses', () => {
  const [first, second] = 'b a'.split(' ');
  expect(first > second).toBeTruthy();
});

test('notANumberFails', () => {
  const value = Number('x');
  expect(value === value).toBeTruthy();
});
