exports.keepsItsMessageFails = function (test) {
  const items = [];
  test.ok(items.length === 1, 'one item');
  test.ok(items instanceof Array, 'an array');
  test.done();
};
