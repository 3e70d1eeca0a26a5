// For what came from nodeunit.
import { exactly, loosely, shownAs } from './matchers.js';
import { softExpect } from './soft-expect.js';

/** Equals what nodeunit's `deepEqual` accepts: the same own keys, whatever the class, and `==` at the leaves. */
export function looselyDeep(expected: unknown) {
  const isArguments = (value: unknown) => Object.prototype.toString.call(value) === '[object Arguments]';
  const equals = (left: any, right: any): boolean => {
    if (left === right) return true;
    if (left === null || left === undefined || right === null || right === undefined) return false;
    const [a, b] = [left, right].map((value) => (value.valueOf ? value.valueOf() : value));
    if (a instanceof RegExp && b instanceof RegExp) return String(a) === String(b);
    if (typeof a !== 'object' && typeof b !== 'object') return a == b;
    if (a.prototype !== b.prototype || (isArguments(a) && !isArguments(b))) return false;
    const keys = Object.keys(a);
    const hasEqual = (key: string) => Object.prototype.propertyIsEnumerable.call(b, key) && equals(a[key], b[key]);
    return keys.length === Object.keys(b).length && keys.every(hasEqual);
  };
  return shownAs('looselyDeep', expected, (actual) => equals(actual, expected));
}

/** Stands in for nodeunit's `test` object, for code that still takes one. */
export function nodeunitApi(expect: any, done?: (error?: unknown) => void): any {
  const check = softExpect;
  const api: Record<string, (...values: any[]) => void> = {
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
      let error: any;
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
