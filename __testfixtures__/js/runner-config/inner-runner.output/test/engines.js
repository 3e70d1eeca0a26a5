const Mocha = require('mocha');

function fresh (name) {
  delete require.cache[require.resolve(name)];
  return require(name);
}

exports.runQUnit = function (report) {
  const QUnit = fresh('qunit');
  QUnit.test('inside', (assert) => assert.ok(true));
  QUnit.on('runEnd', ({ testCounts }) => report(testCounts.passed));
  QUnit.start();
};

exports.installMocha = function () {
  const mocha = new Mocha();
  mocha.suite.emit('pre-require', global, 'none.js', mocha);
  global.expect = undefined;
};
