import { params, suite, test } from '@testdeck/mocha';
import * as assert from 'assert';

interface Sum {
  terms: [number, number];
  total: number;
}

@suite
class Rows {
  @params({ terms: [1, 2], total: 3 })
  @params({ terms: [2, 2], total: 5 })
  @params.skip({ terms: [0, 0], total: 1 })
  @params({ terms: [0, 1], total: 1 })
  addsFails({ terms: [a, b], total }: Sum) {
    assert.strictEqual(a + b, total);
  }

  @params(new Set([1]))
  @params(new Set([2]))
  takesASetPasses(row: Set<number>) {
    assert.strictEqual(row.size, 1);
  }

  @params([], 'none')
  @params([1], '100% of one')
  namedFails(row: number[]) {
    assert.ok(row.length);
  }

  @params('a')
  @params('')
  @params.naming((word: string) => `"${word}"`)
  namedByAFunctionFails(word: string) {
    assert.ok(word);
  }

  @params(1)
  @params(2)
  doneComesFirstFails(done: (error?: Error) => void, row: number) {
    setTimeout(() => done(row > 1 ? new Error('too big') : undefined), 1);
  }

  @test('50% $off Passes') plain() {}
}
