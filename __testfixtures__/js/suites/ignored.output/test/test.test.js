const assert = require('assert');

exports.group = {
  // testshift:ignore
  staysFails: function (test) {
    assert.ok(true);
    test.ok(false);
    test.done();
  },
};
