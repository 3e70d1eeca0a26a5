const { TestCase } = require('some-framework');

module.exports = class OutsideTests extends TestCase {
  testAdds() {
    this.assertEqual(1 + 1, 2);
  }
};
