import { describe, expect, test } from 'vitest';
import * as Chai from 'chai';

const assert = Chai.assert;
const half = (number: number): number => number / 2;
const refuse = () => {
  throw new RangeError('out of range');
};

describe('ChaiAssertions', () => {
  test('negativeZeroPasses', () => {
    expect(half(-0)).to.equal(0);
    expect(half(4), 'exactly').toBe(2);
  });

  test('notANumberFails', () => {
    expect(half(NaN)).to.equal(half(NaN));
  });

  test('undefinedKeyFails', () => {
    expect({ a: undefined }).to.deep.equal({});
  });

  test('distancePasses', () => {
    expect(half(21)).to.be.closeTo(10, 2);
  });

  test('stringIsASubstringFails', () => {
    expect(refuse).toThrow('too big');
  });

  test('typeAndMessagePasses', () => {
    expect(refuse).to.throw(RangeError, /range$/);
  });

  test('commentsSurvivePasses', () => {
    // the actual
    /* and the expected */
    expect('a'.repeat(2)).toBe('aa');
  });

  test('othersStayCallsFails', () => {
    assert.hasAllKeys({ a: 1 }, ['b']);
  });

  test('ownAssertIsLeftAlonePasses', () => {
    const assert = { isTrue: (value: boolean) => value };
    assert.isTrue(false);
  });

  test('writtenNaNFails', () => {
    expect(Number('x')).to.equal(NaN);
  });
});
