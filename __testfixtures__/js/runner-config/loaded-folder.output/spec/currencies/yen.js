'use strict';
const { withDone } = require('../testshift-support.cjs');

it('rounds down laterFails', withDone((done) => {
  setTimeout(() => done(new Error('rounded up')));
}));

it('has no fractionPasses', () => {
  expect((1.4).toFixed(0)).toBe('1');
});
