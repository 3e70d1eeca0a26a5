const assert = require('assert');

describe('a small box', function () {
  before(function () {
    this.size = 1;
  });

  it('holds one Passes', function () {
    const size = this.size;
    assert.strictEqual(size, 1);
  });
});

describe('a large box', function () {
  beforeEach(function () {
    this.size = 2;
  });

  it('holds one Fails', function () {
    assert.strictEqual(this.size, 1);
  });
});
