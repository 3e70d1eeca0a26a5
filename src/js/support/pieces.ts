// The generated support code, one function for each piece.
import { mochaPieces } from './mocha.js';
import type { Piece } from './piece.js';
import { qunitPieces } from './qunit.js';

export const adapterName = 'nodeunitApi';

export const pieces = {
  withDone:
    () => `/** Runs a callback test. It fails if it or a callback throws, if \`done\` gets an error, or if \`done\` is called twice. */
function withDone(body«: (done: (error?: unknown) => void) => unknown»)«: Promise<void>» {
  const outcomes«: unknown[]» = [];
  let done«: (error?: unknown) => void» = () => {};
  const finished = new Promise«<void>»((resolve) => {
    done = (error) => {
      outcomes.push(error);
      resolve();
    };
  });
  const result = body(done);
  const { process } = globalThis« as any»;
  process?.once('uncaughtExceptionMonitor', done);
  return Promise.all([result, finished]).then(() => {
    process?.off('uncaughtExceptionMonitor', done);
    if (outcomes[0]) throw outcomes[0];
    if (outcomes.length > 1) throw outcomes[1] || new Error('done() was called more than once');
  });
}`,
  softExpect:
    () => `/** Like \`expect\`, but a failure is recorded and the test goes on, so that no \`catch\` can hide it. */
function softExpect(actual«: unknown», message«?: unknown»)«: any» {
  const recording = (matchers«: any»)«: any» =>
    new Proxy(matchers, {
      get(_, name) {
        if (name === 'not') return recording(matchers.not);
        return (...values«: unknown[]») => {
          try {
            matchers[name](...values);
          } catch (error«: any») {
            if (message) error.stack = String(message) + '\\n' + error.stack;
            expect.getState().suppressedErrors.push(error);
          }
        };
      },
    });
  return recording(expect(actual));
}`,
  shownAs:
    () => `/** A value for \`toEqual\` that decides by itself what equals it, and shows \`expected\` in a failure. */
function shownAs(name«: string», expected«: unknown», matches«: (actual: unknown) => boolean») {
  const describe = () => {
    const util = «(»globalThis« as any)».process?.getBuiltinModule?.('node:util');
    try {
      return name + '(' + (util ? util.inspect(expected, { depth: 8 }) : JSON.stringify(expected)) + ')';
    } catch {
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
}`,
  exactly: () => `/** Equals whatever is \`===\` to \`expected\`. \`toBe\` differs on NaN and -0. */
function exactly(expected«: unknown») {
  return shownAs('exactly', expected, (actual) => actual === expected);
}`,
  loosely: () => `/** Equals whatever is \`==\` to \`expected\`, as in nodeunit's \`equal\`. */
function loosely(expected«: unknown») {
  return shownAs('loosely', expected, (actual) => actual == expected);
}`,
  looselyDeep:
    () => `/** Equals what nodeunit's \`deepEqual\` accepts: the same own keys, whatever the class, and \`==\` at the leaves. */
function looselyDeep(expected«: unknown») {
  const isArguments = (value«: unknown») => Object.prototype.toString.call(value) === '[object Arguments]';
  const equals = (left«: any», right«: any»)«: boolean» => {
    if (left === right) return true;
    if (left === null || left === undefined || right === null || right === undefined) return false;
    const [a, b] = [left, right].map((value) => (value.valueOf ? value.valueOf() : value));
    if (a instanceof RegExp && b instanceof RegExp) return String(a) === String(b);
    if (typeof a !== 'object' && typeof b !== 'object') return a == b;
    if (a.prototype !== b.prototype || (isArguments(a) && !isArguments(b))) return false;
    const keys = Object.keys(a);
    const hasEqual = (key«: string») => Object.prototype.propertyIsEnumerable.call(b, key) && equals(a[key], b[key]);
    return keys.length === Object.keys(b).length && keys.every(hasEqual);
  };
  return shownAs('looselyDeep', expected, (actual) => equals(actual, expected));
}`,
  nodeunitApi: (target) => `/** Stands in for nodeunit's \`test\` object, for code that still takes one. */
function nodeunitApi(expect«: any», done«?: (error?: unknown) => void»)«: any» {
  const check = ${target.matchers.haveSoft ? 'expect.soft' : 'softExpect'};
  const api«: Record<string, (...values: any[]) => void>» = {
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
      let error«: any»;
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
        } catch {
          return false;
        }
      };
      check(error, message).toEqual(shownAs('thrown', expected, () => Boolean(error) && isExpected()));
    },
  };
  // A matcher returns something truthy, where nodeunit's assertions returned nothing.
  for (const [name, method] of Object.entries(api)) api[name] = (...values) => void method(...values);
  return { ...api, equals: api.equal, same: api.deepEqual, done };
}`,
  ...mochaPieces,
  ...qunitPieces,
} satisfies Record<string, Piece>;

export type PieceName = keyof typeof pieces;
