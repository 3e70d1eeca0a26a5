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

/** Equals what QUnit's `deepEqual` accepts: the same class and keys, inherited ones too, with 0 equal to -0. */
function equivalentTo(expected) {
  const tagOf = (value) => Object.prototype.toString.call(value).slice(8, -1);
  const kindOf = (value) =>
    /^(Number|String|Boolean|Date|RegExp|Array|Set|Map|Symbol)$/.test(tagOf(value)) && tagOf(value);
  const unboxed = (value) => (/^(Number|String|Boolean)$/.test(tagOf(value)) ? value.valueOf() : value);
  const classOf = (value) =>
    (Object.getPrototypeOf(value) || Object.create(null)).constructor ? value.constructor : Object;
  const keysOf = (value) => {
    const keys = [];
    for (const key in value) keys.push(key);
    return keys.sort();
  };
  const equals = (left, right, open) => {
    const [a, b] = [unboxed(left), unboxed(right)];
    if (a === b || Object.is(a, b)) return true;
    if (!a || !b || typeof a !== 'object' || typeof b !== 'object' || kindOf(a) !== kindOf(b)) return false;
    if (open.some((pair) => pair[0] === a && pair[1] === b)) return true;
    const path = [...open, [a, b]];
    const same = (x, y) => equals(x, y, path);
    switch (kindOf(a)) {
      case 'Date':
      case 'Symbol':
        return a.valueOf() === b.valueOf();
      case 'RegExp':
        return a.source === b.source && a.flags === b.flags;
      case 'Array':
        return a.length === b.length && Array.from(a).every((item, index) => same(item, b[index]));
      case 'Set':
      case 'Map':
        return a.size === b.size && Array.from(a).every((item) => Array.from(b).some((other) => same(item, other)));
    }
    const isSameMethod = (x, y) =>
      classOf(a) !== Object && typeof x === 'function' && typeof y === 'function' && String(x) === String(y);
    const keys = keysOf(a);
    if (classOf(a) !== classOf(b) || JSON.stringify(keys) !== JSON.stringify(keysOf(b))) return false;
    return keys.every((key) => isSameMethod(a[key], b[key]) || same(a[key], b[key]));
  };
  return shownAs('equivalentTo', expected, (actual) => equals(actual, expected, []));
}

/** Runs a test or hook with a stand-in for QUnit's `assert`, and waits for each `assert.async`. */
function withAssert(
  expect,
  body,
  { needsAssertions = true, countsSteps = false } = {},
) {
  return async function () {
    const failures = [];
    const holds = [];
    const steps = [];
    let isPlanned = !needsAssertions;
    const check = (actual, expected, message, isNegated = false) => {
      try {
        (isNegated ? expect(actual).not : expect(actual)).toEqual(expected);
      } catch (error) {
        if (message) error.message = String(message) + ': ' + error.message;
        failures.push(error);
      }
    };
    const holdsFor = (actual, name, expected, result, message) =>
      check(
        actual,
        shownAs(name, expected, () => Boolean(result)),
        message,
      );
    const own = (value, model = value, keepsArrays = true) => {
      if (value !== Object(value) || model !== Object(model)) return value;
      const copy = keepsArrays && Array.isArray(value) ? [] : {};
      for (const key of Object.keys(model).filter((one) => Object.prototype.hasOwnProperty.call(value, one))) {
        copy[key] = own(value[key], model[key], keepsArrays);
      }
      return copy;
    };
    const contains = (isNegated) => (actual, expected, message) =>
      check(own(actual, expected, false), equivalentTo(own(expected, expected, false)), message, isNegated);
    const checkError = (error, wasThrown, expected, message) => {
      const isExpected = () => {
        if (!expected || typeof expected === 'string') return true;
        const text = String(error).startsWith('[object')
          ? [error.name || 'Error', error.message].filter(Boolean).join(': ')
          : String(error);
        if (expected instanceof RegExp) return expected.test(text);
        if (typeof expected !== 'function') {
          return (
            error instanceof expected.constructor && error.name === expected.name && error.message === expected.message
          );
        }
        try {
          return (expected.prototype !== undefined && error instanceof expected) || expected.call({}, error) === true;
        } catch (_) {
          return false;
        }
      };
      holdsFor(error, 'thrown', expected, wasThrown && isExpected(), typeof expected === 'string' ? expected : message);
    };
    const assert = {
      ok: (value, message) => holdsFor(value, 'truthy', true, value, message),
      notOk: (value, message) => holdsFor(value, 'falsy', false, !value, message),
      true: (value, message) => check(value, exactly(true), message),
      false: (value, message) => check(value, exactly(false), message),
      equal: (actual, expected, message) => holdsFor(actual, 'loosely', expected, actual == expected, message),
      notEqual: (actual, expected, message) => holdsFor(actual, 'not', expected, actual != expected, message),
      strictEqual: (actual, expected, message) => check(actual, exactly(expected), message),
      notStrictEqual: (actual, expected, message) => check(actual, exactly(expected), message, true),
      deepEqual: (actual, expected, message) => check(actual, equivalentTo(expected), message),
      notDeepEqual: (actual, expected, message) => check(actual, equivalentTo(expected), message, true),
      propEqual: (actual, expected, message) => check(own(actual), equivalentTo(own(expected)), message),
      notPropEqual: (actual, expected, message) => check(own(actual), equivalentTo(own(expected)), message, true),
      propContains: contains(false),
      notPropContains: contains(true),
      closeTo: (actual, expected, delta, message) =>
        holdsFor(actual, 'closeTo', expected, Math.abs(actual - expected) <= delta, message),
      pushResult: ({ result, actual, expected, message }) => holdsFor(actual, 'expected', expected, result, message),
      throws(block, expected, message) {
        let error;
        try {
          if (typeof block === 'function') block();
        } catch (caught) {
          error = caught;
        }
        checkError(error, Boolean(error), expected, message);
        return error;
      },
      rejects(promise, expected, message) {
        const settled = Promise.resolve(promise).then(
          (value) => checkError(value, false, expected, message),
          (error) => (checkError(error, true, expected, message), error),
        );
        holds.push(settled);
        return settled;
      },
      expect(count) {
        isPlanned = true;
        expect.assertions(count);
      },
      step(name) {
        steps.push(name);
        if (countsSteps || !name || typeof name !== 'string')
          holdsFor(name, 'step', name, name && typeof name === 'string');
      },
      verifySteps: (expected, message) => check(steps.splice(0), expected, message),
      async(count = 1) {
        let release = () => {};
        holds.push(new Promise((resolve) => (release = resolve)));
        return () => {
          if (count === 0) throw new Error('The callback of assert.async was called too often');
          if (--count === 0) release();
        };
      },
    };
    assert.raises = assert.throws;

    const { process } = globalThis;
    let fail = () => {};
    const thrownElsewhere = new Promise((_, reject) => (fail = reject));
    if (process) process.once('uncaughtExceptionMonitor', fail);
    try {
      const result = body.length > 1 ? body(assert, arguments[arguments.length - 1]) : body(assert);
      await Promise.race([result, thrownElsewhere]);
      while (holds.length > 0) await Promise.race([holds.shift(), thrownElsewhere]);
    } finally {
      if (process) process.off('uncaughtExceptionMonitor', fail);
    }
    if (failures.length > 1)
      failures[0].message += failures
        .slice(1)
        .map((one) => '\n' + one.message)
        .join('');
    if (failures.length > 0) throw failures[0];
    if (steps.length > 0) throw new Error('Steps that were never verified: ' + steps.join(', '));
    if (!isPlanned) expect.hasAssertions();
  };
}

module.exports = { withDone, equivalentTo, withAssert };
