import { beforeEach, expect, test } from 'vitest';
const { nodeunitApi, withDone } = require('./testshift-support.cjs');
const common = require('./common');

let context;

beforeEach(() => withDone((done) => {
  context = {};
  common.setUp.call(context, done);
}));

test('onePasses', () => withDone((done) => {
  common.hasItems(1).call(context, nodeunitApi(expect, done));
}));

test('twoFails', () => withDone((done) => {
  common.hasItems(2).call(context, nodeunitApi(expect, done));
}));

test('ownPasses', () => {
  expect(context.items).toBeTruthy();
});
