const assert = require('assert');
const { run } = require('./runner');

class FirstTests {
  testWorksPasses() {
    assert.ok(true);
  }
}

module.exports = FirstTests;

if (require.main === module) {
  run(FirstTests);
}
