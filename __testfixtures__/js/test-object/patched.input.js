const sandbox = require('some-sandbox');

exports.wrapsDone = function (test) {
  const done = test.done;
  test.done = () => done(new Error('wrapped'));
  test.done();
};

exports.usesACustomAssertion = function (test) {
  test.contains('abc', 'b');
  test.done();
};

exports.handsItToAPackage = function (test) {
  sandbox.watch(test);
  test.ok(true);
  test.done();
};

exports.runAsText = function (test) {
  const code = `(${() => test.done()})()`;
  require('vm').runInNewContext(code, { test });
};
