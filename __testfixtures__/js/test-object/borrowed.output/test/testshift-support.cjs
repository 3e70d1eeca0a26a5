// Support for tests moved by testshift, which rewrites this file to hold just what they use.
'use strict';

/** Makes a test of a function that ends by calling `done`. An error fails it, and so does a second call. */
function withDone(
  body,
  { isLenient = false, endsAtDone = false } = {},
) {
  const repeated = new Error('done() was called more than once');
  // It has no parameters, because the runners go by those to decide what they pass.
  return async function () {
    const { process } = globalThis;
    const outcomes = [];
    let isOver = false;
    let finish = () => {};
    const finished = new Promise((resolve) => (finish = resolve));
    const done = (error) => {
      if (outcomes.length > 0 && isLenient) return;
      // The test has its verdict by now, but a rejection that nothing handles still fails the run.
      if (outcomes.length > 0 && isOver) Promise.reject(Object.assign(repeated, { cause: error }));
      outcomes.push(error);
      finish();
    };
    const onUncaught = (error) => {
      // The first listener is the runner's.
      if (!isLenient || process.listenerCount('uncaughtException') < 2) done(error);
    };
    if (process) process.once('uncaughtExceptionMonitor', onUncaught);
    try {
      await Promise.all([body(done, ...Array.from(arguments)), finished]);
    } catch (error) {
      if (!endsAtDone || outcomes.length === 0) throw error;
    } finally {
      isOver = true;
      if (process) process.off('uncaughtExceptionMonitor', onUncaught);
    }
    if (outcomes[0]) throw outcomes[0];
    if (outcomes.length > 1) throw outcomes[1] || repeated;
  };
}

/** Makes a test of a function that ends by calling `done`. Only the first call counts, and it may catch uncaught errors. */
function untilDone(body) {
  return withDone(body, { isLenient: true });
}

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

/** Equals whatever is `===` to `expected`. `toBe` differs on NaN and -0. */
function exactly(expected) {
  return shownAs('exactly', expected, (actual) => actual === expected);
}

/** Equals whatever is `==` to `expected`, as in nodeunit's `equal`. */
function loosely(expected) {
  return shownAs('loosely', expected, (actual) => actual == expected);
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

/** Stands in for nodeunit's `test` object, for code that still takes one. */
function nodeunitApi(expect, done) {
  const check = expect.soft;
  const api = {
    expect: (count) => expect.assertions(count),
    fail: (actual, _expected, message) => check(false, message || actual).toBe(true),
    ok: (value, message) => check(value, message).toBeTruthy(),
    ifError: (error) => check(error).toBeFalsy(),
    equal: (actual, expected, message) => check(actual, message).toEqual(loosely(expected)),
    notEqual: (actual, expected, message) => check(actual, message).not.toEqual(loosely(expected)),
    deepEqual: (actual, expected, message) => check(actual, message).toEqual(looselyDeep(expected)),
    notDeepEqual: (actual, expected, message) => check(actual, message).not.toEqual(looselyDeep(expected)),
    strictEqual: (actual, expected, message) => check(actual, message).toEqual(exactly(expected)),
    notStrictEqual: (actual, expected, message) => check(actual, message).not.toEqual(exactly(expected)),
    doesNotThrow: (block) => check(() => block()).not.toThrow(),
    throws(block, expected, message) {
      let error;
      try {
        block();
      } catch (caught) {
        error = caught;
      }
      const isExpected = () => {
        if (!expected || typeof expected === 'string') return true;
        if (expected instanceof RegExp) return expected.test(error.message || error);
        try {
          return error instanceof expected || expected.call({}, error) === true;
        } catch (_) {
          return false;
        }
      };
      check(error, message).toEqual(shownAs('thrown', expected, () => Boolean(error) && isExpected()));
    },
  };
  // A matcher returns something truthy, where nodeunit's assertions returned nothing.
  for (const [name, method] of Object.entries(api)) api[name] = (...values) => void method(...values);
  return { ...api, equals: api.equal, same: api.deepEqual, done };
}

module.exports = { untilDone, nodeunitApi };
