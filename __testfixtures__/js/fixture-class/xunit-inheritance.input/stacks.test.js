const assert = require('assert');

class StackTests {
  create() {
    return [];
  }

  setUp() {
    this.stack = this.create();
  }

  testStartsEmpty() {
    assert.strictEqual(this.stack.length, 0);
  }

  testWaits(done) {
    setTimeout(() => done(this.stack.length > 0 ? new Error('not empty') : null), 1);
  }
}

class FilledStackTests extends StackTests {
  first = 'a';

  create() {
    return [this.first];
  }

  testHoldsTheFieldPasses() {
    assert.deepStrictEqual(this.stack, ['a']);
  }
}

module.exports = { StackTests, FilledStackTests };
