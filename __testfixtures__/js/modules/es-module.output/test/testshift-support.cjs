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

/** Equals what nodeunit's `deepEqual` accepts: the same own keys, whatever the class, and `==` at the leaves. */
function looselyDeep(expected) {
  const isArguments = (value) => Object.prototype.toString.call(value) === '[object Arguments]';
  const equals = (left, right) => {
    if (left === right) return true;
    if (left === null || left === undefined || right === null || right === undefined) return false;
    const [a, b] = [left, right].map((value) => (value.valueOf ? value.valueOf() : value));
    if (a instanceof RegExp && b instanceof RegExp) return String(a) === String(b);
    if (typeof a !== 'object' && typeof b !== 'object') return a == b;
    if (a.prototype !== b.prototype || (isArguments(a) && !isArguments(b))) return false;
    const keys = Object.keys(a);
    const hasEqual = (key) => Object.prototype.propertyIsEnumerable.call(b, key) && equals(a[key], b[key]);
    return keys.length === Object.keys(b).length && keys.every(hasEqual);
  };
  return shownAs('looselyDeep', expected, (actual) => equals(actual, expected));
}

module.exports = { looselyDeep };
