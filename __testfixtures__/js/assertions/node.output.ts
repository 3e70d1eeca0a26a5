import { describe, expect, test } from 'vitest';
import { AssertionError, notEqual, ok, throws } from 'node:assert';

const find = (name: string): { age: number } | undefined => (name ? { age: 36 } : undefined);
const refuse = () => {
  throw new RangeError('out of range');
};

describe('NodeAssertions', () => {
  test('typesProveTheMatcherPasses', () => {
    expect('ada'.length).toBe(3);
    expect('a,b'.split(',')).toEqual(['a', 'b']);
    expect('ada'.toUpperCase()).toBe('ADA');
  });

  test('looseInequalityFails', () => {
    notEqual(JSON.parse('"0"'), 0);
  });

  test('narrowsForTheNextLinePasses', () => {
    const user = find('Ada');
    ok(user);
    expect(user.age).toBe(36);
  });

  test('stringIsALabelPasses', () => {
    throws(refuse, 'should refuse');
  });

  test('patternSeesTheNamePasses', () => {
    throws(refuse, /^RangeError/);
    expect(refuse).toThrow(/of range/);
  });

  test('wrongRejectionFails', async () => {
    await expect(Promise.reject(new TypeError('no'))).rejects.toThrow(RangeError);
  });

  test('assertionUnderTestPasses', () => {
    throws(() => ok(false), AssertionError);
  });
});
