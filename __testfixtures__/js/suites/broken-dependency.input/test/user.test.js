const TestCase = require('./base');

module.exports = class UserTests extends TestCase {
  testWorks() {
    this.assertTrue(true);
  }
};
