const assert = require('assert');

class Connection {
  testConnection() {
    assert.ok(this.socket);
  }
}

exports.Connection = Connection;
exports.handler = function (context) {
  context.log('hello');
  context.done();
};
