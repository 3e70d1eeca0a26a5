const assert = require('assert');

describe('a shelf', function () {
  before(function () {
    this.size = 1;
  });

  describe('that is wider', function () {
    before(function () {
      this.size = 2;
    });

    it('has its own size Passes', function () {
      assert.strictEqual(this.size, 2);
    });
  });

  describe('that is not', function () {
    it('has the wider one Fails', function () {
      assert.strictEqual(this.size, 2);
    });
  });
});
