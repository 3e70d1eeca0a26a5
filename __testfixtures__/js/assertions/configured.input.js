class TestCase {
  failures = [];

  assertEquals(expected, actual) {
    if (expected !== actual) this.failures.push('differs');
  }

  assertNotNil(value) {
    if (value == null) this.failures.push('is nil');
  }
}

class ConfiguredTests extends TestCase {
  testDiffersFails() {
    this.assertEquals('b', 'a'.toUpperCase());
  }

  testZeroPasses() {
    this.assertNotNil([0][0]);
  }
}

module.exports = ConfiguredTests;
