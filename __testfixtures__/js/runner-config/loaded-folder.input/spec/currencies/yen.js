'use strict';
const assert = require('assert');

it('rounds down laterFails', (done) => {
  setTimeout(() => done(new Error('rounded up')));
});

it('has no fractionPasses', () => {
  assert.strictEqual((1.4).toFixed(0), '1');
});
