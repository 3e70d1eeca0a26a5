import { suite, test } from '@testdeck/mocha';
import { AssertionError, deepEqual, equal as same, notEqual, ok, rejects, strictEqual, throws } from 'node:assert';

const find = (name: string): { age: number } | undefined => (name ? { age: 36 } : undefined);
const refuse = () => {
  throw new RangeError('out of range');
};

@suite
class NodeAssertions {
  @test typesProveTheMatcherPasses() {
    same('ada'.length, 3);
    deepEqual('a,b'.split(','), ['a', 'b']);
    strictEqual('ADA', 'ada'.toUpperCase());
  }

  @test looseInequalityFails() {
    notEqual(JSON.parse('"0"'), 0);
  }

  @test narrowsForTheNextLinePasses() {
    const user = find('Ada');
    ok(user);
    strictEqual(user.age, 36);
  }

  @test stringIsALabelPasses() {
    throws(refuse, 'should refuse');
  }

  @test patternSeesTheNamePasses() {
    throws(refuse, /^RangeError/);
    throws(refuse, /of range/);
  }

  @test async wrongRejectionFails() {
    await rejects(Promise.reject(new TypeError('no')), RangeError);
  }

  @test assertionUnderTestPasses() {
    throws(() => ok(false), AssertionError);
  }
}
