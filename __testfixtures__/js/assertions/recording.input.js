class TestCase {
  failures = [];
  cleanups = [];

  assertTrue(value) {
    if (!value) this.failures.push('is falsy');
  }

  assertEqual(actual, expected) {
    if (actual !== expected) {
      this.failures.push('differs');
      if (this.stopsAtOnce) throw new Error('differs');
    }
  }

  defer(step) {
    this.cleanups.push(step);
  }
}

class RecordingTests extends TestCase {
  testRecords() {
    this.assertTrue(false);
  }

  testMayOnlyRecord() {
    this.assertEqual(1, 2);
  }

  testLeavesWorkToTheRunner() {
    this.defer(() => {});
  }

  testUsesAGlobal() {
    assertEquals(1, 2);
  }
}

module.exports = RecordingTests;
