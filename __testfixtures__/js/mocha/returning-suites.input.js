const assert = require('assert');

describe('an arrow', () =>
  ['a'].map((letter) => it('has a letter Passes', () => assert.ok(letter))));

describe('a return', function () {
  if (!assert) return null;
  it('comes first Fails', function () {
    assert.ok(false);
  });
  return it('is returned Passes', function () {});
});
