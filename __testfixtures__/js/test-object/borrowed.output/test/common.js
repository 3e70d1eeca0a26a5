exports.setUp = function (done) {
  this.items = [1];
  done();
};

exports.hasItems = (count) =>
  function (test) {
    test.equal(this.items.length, count);
    test.done();
  };
