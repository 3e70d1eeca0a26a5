const assert = require('node:assert/strict');

class TestCase {
  constructor(name) {
    this.name = name;
  }

  setUp() {}

  assertEquals(expected, actual, message) {
    if (expected !== actual) throw new Error(message || `${expected} is not ${actual}`);
  }
}

class QueueTests extends TestCase {
  static setUpClass() {
    QueueTests.capacity = 2;
  }

  setUp() {
    super.setUp();
    this.queue = [1, 2];
  }

  tearDown() {
    assert.ok(this.queue.length <= QueueTests.capacity);
  }

  testKeepsTheOrderOfEffectsPasses() {
    this.assertEquals(this.queue.shift() + 1, this.queue.shift());
  }

  testExpectedComesFirstFails() {
    this.assertEquals(3, this.queue.length, 'the length');
  }

  testOverflowInTearDownFails() {
    this.queue.push(3);
  }
}

module.exports = { QueueTests };
