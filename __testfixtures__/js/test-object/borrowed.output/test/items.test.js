import { beforeEach, expect, test } from 'vitest';
const { nodeunitApi, untilDone } = require('./testshift-support.cjs');
const common = require('./common');

let context;

beforeEach(untilDone((done) => {
  context = {};
  common.setUp.call(context, done);
}));

test('onePasses', untilDone((done) => {
  common.hasItems(1).call(context, nodeunitApi(expect, done));
}));

test('twoFails', untilDone((done) => {
  common.hasItems(2).call(context, nodeunitApi(expect, done));
}));

test('ownPasses', () => {
  expect(context.items).toBeTruthy();
});
