QUnit.testDone(function () {});

QUnit.test('stays', function (assert) {
  assert.ok(Shop.open);
});
