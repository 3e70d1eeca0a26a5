'use strict';
// @vitest-environment node

it('has centsPasses', () => {
  expect((1.5).toFixed(2)).toBe('1.50');
});
