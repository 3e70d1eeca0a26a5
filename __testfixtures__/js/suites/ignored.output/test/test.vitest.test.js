import { describe, expect, test } from 'vitest';
const path = require('path');

test('movesPasses', () => {
  expect(path.extname('a.js')).toBe('.js');
});

describe('group', () => {
  test('movesFails', () => {
    expect(false).toBeTruthy();
  });
});
