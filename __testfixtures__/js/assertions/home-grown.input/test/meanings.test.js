const { assertEqual, assertFalse, assertNil, assertNotNull, assertSame, assertSorted, fail } = require('./asserts');

class MeaningTests {
  testLooseEqualityPasses() {
    assertEqual('1', 1);
    assertEqual(['a'], 'a', 'an array is its text');
  }

  testMessageFirstFails() {
    assertSame('the list', [1, 2], [2, 1].slice());
  }

  testZeroIsFalsyPasses() {
    assertFalse(0);
  }

  testZeroIsNotNilFails() {
    assertNil([0].pop());
  }

  testUndefinedIsNotNullPasses() {
    assertNotNull([].pop());
  }

  testUnknownMeaningFails() {
    assertSorted([2, 1]);
  }

  testCallsFailFails() {
    fail('on purpose');
  }
}

module.exports = MeaningTests;
