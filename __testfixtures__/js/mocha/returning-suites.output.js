import { describe, expect, it } from 'vitest';
const assert = require('assert');

describe('an arrow', () =>
  ['a'].map((letter) => it('has a letter Passes', () => expect(letter).toBeTruthy())));

describe('a return', function () {
  if (!assert) return null;
  it('comes first Fails', function () {
    expect(false).toBeTruthy();
  });
  return it('is returned Passes', function () {});
});
