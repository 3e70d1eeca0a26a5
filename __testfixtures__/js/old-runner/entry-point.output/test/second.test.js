const assert = require('assert');

module.exports = class SecondTests {
  testWorksPasses() {
    assert.ok(true);
  }
};
