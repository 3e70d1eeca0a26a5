exports.setUp = function (done) {
  this.total = 1;
  this.double = function () {
    return this.total * 2;
  };
  done();
};

exports.throughSelfPasses = function (test) {
  var self = this;
  setImmediate(function () {
    test.strictEqual(self.double(), 2);
    test.done();
  });
};

exports.throughBindFails = function (test) {
  setImmediate(function () {
    test.strictEqual(this.total, 2);
    test.done();
  }.bind(this));
};
