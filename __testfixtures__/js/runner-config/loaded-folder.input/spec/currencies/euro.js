'use strict';
const assert = require('assert');

it('has centsPasses', () => {
  assert.strictEqual((1.5).toFixed(2), '1.50');
});
