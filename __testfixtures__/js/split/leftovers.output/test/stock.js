const assert = require('assert');

describe('stock', function () {
  const pears = 4;

  // testshift:ignore
  it('counts pears Fails', function () {
    assert.strictEqual(pears, 5);
  });
});
