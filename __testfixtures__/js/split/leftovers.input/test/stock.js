const assert = require('assert');

describe('stock', function () {
  const apples = 3;
  const pears = 4;

  it('counts apples Passes', function () {
    assert.strictEqual(apples, 3);
  });

  // testshift:ignore
  it('counts pears Fails', function () {
    assert.strictEqual(pears, 5);
  });
});
