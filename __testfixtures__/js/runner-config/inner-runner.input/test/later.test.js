QUnit.module('later', () => {
  QUnit.test('has its own globals Passes', (assert) => {
    assert.equal(process.env.NO_SUCH_VARIABLE, null);
  });
});
