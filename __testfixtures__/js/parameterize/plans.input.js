const counter = {
  count: 0,
  next() {
    return ++this.count;
  },
};

exports.setUp = function (done) {
  counter.count = 0;
  done();
};

exports.metByEveryRowPasses = function (test) {
  test.expect(4);
  var words = ['a', 'b'];
  for (var i = 0; i < words.length; i++) {
    var word = words[i];
    test.ok(word);
    test.equal(word.length, 1);
  }
  test.done();
};

exports.conditionalStaysFails = function (test) {
  test.expect(2);
  [1, 0].forEach((number) => number && test.ok(number));
  test.done();
};

exports.resetByTheHookStaysPasses = function (test) {
  [1, 2].forEach((number) => test.strictEqual(counter.next(), number));
  test.done();
};
