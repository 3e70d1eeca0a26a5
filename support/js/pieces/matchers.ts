// Values for `toEqual` that compare as an old assertion did.

/** A value for `toEqual` that decides by itself what equals it, and shows `expected` in a failure. */
export function shownAs(name: string, expected: unknown, matches: (actual: unknown) => boolean) {
  const describe = () => {
    const { process } = globalThis as any;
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
export function exactly(expected: unknown) {
  return shownAs('exactly', expected, (actual) => actual === expected);
}

/** Equals whatever is `==` to `expected`, as in nodeunit's `equal`. */
export function loosely(expected: unknown) {
  return shownAs('loosely', expected, (actual) => actual == expected);
}
