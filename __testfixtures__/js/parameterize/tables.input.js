const assert = require('assert');

let runs = 0;

class TableTests {
  setUp() {
    this.limit = 3;
    this.seen = [];
  }

  double(number) {
    return number * 2;
  }

  remember(number) {
    return this.seen.push(number);
  }

  testEntriesFails() {
    const lengths = { a: 1, bb: 3 };
    for (const [text, length] of Object.entries(lengths)) assert.strictEqual(text.length, length);
  }

  testSetPasses() {
    const numbers = new Set([1, 2]);
    for (const number of numbers) assert.ok(number < this.limit);
  }

  testMapPasses() {
    for (const [number, twice] of new Map([[1, 2], [2, 4]])) assert.strictEqual(this.double(number), twice);
  }

  testIndexPasses() {
    const unit = 'px';
    const sizes = ['1px', '2px'];
    for (let i = 0; i < sizes.length; i++) assert.ok(sizes[i].endsWith(unit));
  }

  testRepeatedKeyStaysPasses() {
    for (const number of new Set([1, 1])) assert.ok(number);
  }

  testValuesOfAMapStayPasses() {
    new Map([['a', 1], ['b', 1]]).forEach((number) => assert.strictEqual(number, 1));
  }

  testHelperWithStateStaysPasses() {
    for (const number of [1, 2]) assert.strictEqual(this.remember(number), number);
  }

  testAliasOfAFieldStaysPasses() {
    for (const number of [1, 2]) {
      const list = this.seen;
      assert.strictEqual(list.push(0), number);
    }
  }
}

class TallyTests {
  setUp() {
    runs += 1;
  }

  testLoopStaysPasses() {
    for (const number of [1, 2, 3]) assert.ok(number);
  }

  testSetUpRanTwicePasses() {
    assert.strictEqual(runs, 2);
  }
}

module.exports = { TableTests, TallyTests };
