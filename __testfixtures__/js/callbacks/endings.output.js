import { expect, test } from 'vitest';

test('boundPasses', () => new Promise((resolve, reject) => {
  const done = (error) => (error ? reject(error) : resolve());
  expect.soft(true).toBeTruthy();
  setTimeout(done, 1);
}));

test('unwrittenFails', () => {
  throw new Error('not written yet');
});
