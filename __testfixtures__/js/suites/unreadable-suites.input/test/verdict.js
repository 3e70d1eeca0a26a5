const assert = require('assert');

module.exports = class VerdictTests {
  testReturnsItsVerdict() {
    assert.ok(true);
    return 1 > 2;
  }
};
