const { expect, test } = require('@jest/globals');
const { softExpect } = require('./testshift-support.cjs');

test('messageBecomesACommentFails', () => {
  // keeps the case
  expect('a'.toUpperCase()).toBe('a');
});

test('caughtFailureFails', () => {
  try {
    softExpect(false, 'recorded').toBeTruthy();
  } catch (ignored) {}
});
