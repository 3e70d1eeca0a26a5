const assert = require('assert');

class TitleTests {
  testParsesURLsAndHTTPHeaders() {
    assert.ok(true);
  }

  test_snake_case() {
    assert.ok(true);
  }

  testSameWords() {
    assert.ok(true);
  }

  test_same_words() {
    assert.ok(false);
  }

  test2() {
    assert.ok(false);
  }
}

exports.TitleTests = TitleTests;
