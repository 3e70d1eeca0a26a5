const assert = require('assert');
const path = require('path');

exports.movesPasses = function (test) {
  test.strictEqual(path.extname('a.js'), '.js');
  test.done();
};

exports.group = {
  // testshift:ignore
  staysFails: function (test) {
    assert.ok(true);
    test.ok(false);
    test.done();
  },

  movesFails: function (test) {
    test.ok(false);
    test.done();
  },
};
