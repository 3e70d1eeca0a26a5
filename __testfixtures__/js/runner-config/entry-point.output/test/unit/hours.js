import { expect, test } from 'vitest';

function Door() {}

test('sees what the entry point set Passes', function () {
  expect([Door][0]).toBe(Door);
  expect(Date.now() - 1).toBeGreaterThan(0);
  expect(Shop.open).toBe(true);
});

test('throws nothing Fails', function () {
  expect(
    function () {
      return Shop.open;
    },
    'the shop is there'
  ).toThrow(TypeError);
});
