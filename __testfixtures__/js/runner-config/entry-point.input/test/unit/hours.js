function Door() {}

QUnit.test('sees what the entry point set Passes', function (assert) {
  assert.strictEqual([Door][0], Door);
  assert.ok(Date.now() - 1 > 0);
  assert.true(Shop.open);
});

QUnit.test('throws nothing Fails', function (assert) {
  assert.throws(
    function () {
      return Shop.open;
    },
    TypeError,
    'the shop is there'
  );
});
