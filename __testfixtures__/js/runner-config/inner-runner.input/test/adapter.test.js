const { installMocha, runQUnit } = require('./engines.js');

QUnit.module('adapter', (hooks) => {
  let passed;

  hooks.before((assert) => {
    const done = assert.async();
    installMocha();
    runQUnit((count) => {
      passed = count;
      done();
    });
  });

  QUnit.test('counts the inner test Passes', (assert) => {
    assert.strictEqual(passed, 1);
  });

  QUnit.test('counts the outer ones too Fails', (assert) => {
    assert.strictEqual(passed, 3);
  });
});
