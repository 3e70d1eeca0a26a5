import { suite, test } from '@testdeck/mocha';
import * as Chai from 'chai';

const assert = Chai.assert;
const half = (number: number): number => number / 2;
const refuse = () => {
  throw new RangeError('out of range');
};

@suite
class ChaiAssertions {
  @test negativeZeroPasses() {
    assert.strictEqual(half(-0), 0);
    assert.strictEqual(half(4), 2, 'exactly');
  }

  @test notANumberFails() {
    assert.strictEqual(half(NaN), half(NaN));
  }

  @test undefinedKeyFails() {
    assert.deepEqual<object>({ a: undefined }, {});
  }

  @test distancePasses() {
    assert.closeTo(half(21), 10, 2);
  }

  @test stringIsASubstringFails() {
    assert.throws(refuse, 'too big');
  }

  @test typeAndMessagePasses() {
    assert.throws(refuse, RangeError, /range$/);
  }

  @test commentsSurvivePasses() {
    assert.strictEqual(
      'a'.repeat(2), // the actual
      /* and the expected */ 'aa',
    );
  }

  @test othersStayCallsFails() {
    assert.hasAllKeys({ a: 1 }, ['b']);
  }

  @test ownAssertIsLeftAlonePasses() {
    const assert = { isTrue: (value: boolean) => value };
    assert.isTrue(false);
  }

  @test writtenNaNFails() {
    assert.strictEqual(Number('x'), NaN);
  }
}
