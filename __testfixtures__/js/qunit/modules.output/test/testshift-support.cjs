// Support for tests moved by testshift, which rewrites this file to hold just what they use.
'use strict';

/** A value for `toEqual` that decides by itself what equals it, and shows `expected` in a failure. */
function shownAs(name, expected, matches) {
  const describe = () => {
    const { process } = globalThis;
    const util = process && process.getBuiltinModule && process.getBuiltinModule('node:util');
    try {
      return name + '(' + (util ? util.inspect(expected, { depth: 8 }) : JSON.stringify(expected)) + ')';
    } catch (_) {
      return name;
    }
  };
  return {
    $$typeof: Symbol.for('jest.asymmetricMatcher'),
    asymmetricMatch: matches,
    toAsymmetricMatcher: describe,
    toString: describe,
    [Symbol.for('chai/inspect')]: describe,
  };
}

/** Equals whatever is `==` to `expected`, as in nodeunit's `equal`. */
function loosely(expected) {
  return shownAs('loosely', expected, (actual) => actual == expected);
}

module.exports = { loosely };
