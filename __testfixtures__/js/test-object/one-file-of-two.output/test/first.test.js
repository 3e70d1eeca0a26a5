import { expect, test } from 'vitest';
const { nodeunitApi } = require('./testshift-support.cjs');
const { checkEven } = require('./checks');

test('oddFails', () => {
  checkEven(nodeunitApi(expect), 3);
});

test('evenPasses', () => {
  checkEven(nodeunitApi(expect), 2);
});
