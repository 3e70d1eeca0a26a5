class TestCase {
  assertTrue(value {
}
module.exports = TestCase;
