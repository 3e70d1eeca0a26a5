const assert = require('assert');

module.exports = class PlainTests {
  testStaysALoopFails() {
    for (const size of [1, 0]) assert.ok(size > 0);
  }
};
