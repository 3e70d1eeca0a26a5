import { expect, test } from 'vitest';
const { untilDone } = require('./testshift-support.cjs');

test('boundPasses', untilDone((done) => {
  expect.soft(true).toBeTruthy();
  setTimeout(done, 1);
}));

test('unwrittenFails', () => {
  throw new Error('not written yet');
});
