const seen = new Set();
let total = 0;

exports.accumulatesPasses = function (test) {
  [1, 2].forEach(function (step) {
    total += step;
    test.ok(total >= step);
  });
  test.done();
};

exports.stopsEarlyPasses = function (test) {
  for (const value of [1, 0]) {
    test.ok(value);
    break;
  }
  test.done();
};

exports.countsAllRowsFails = function (test) {
  test.expect(3);
  for (const value of [1, 2]) test.ok(value);
  test.done();
};

exports.resetByAHook = {
  setUp(done) {
    seen.clear();
    done();
  },

  findsTheDuplicateFails(test) {
    for (const name of ['a', 'a']) {
      test.ok(!seen.has(name));
      seen.add(name);
    }
    test.done();
  },
};
