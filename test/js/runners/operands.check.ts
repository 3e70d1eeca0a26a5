import fc from 'fast-check';
import { expect, test } from 'vitest';
import { type Case, compareVerdicts } from './compare.js';

// Values on which the assertion libraries and the matchers disagree with each other.
const values =
  String.raw`0 | -0 | 1 | NaN | '' | '0' | '1' | 'a' | 'null' | true | false | null | undefined | [] | ['a'] | [1] | ['1'] | [0] | [-0] | [undefined] | ({}) | ({ a: undefined }) | ({ a: 1 }) | ({ a: '1' }) | new Point() | Object.create(null) | Buffer.from('a') | new Date(1) | /a/ | new Map([[1, 2]]) | new Map() | new Set(['a']) | new Error('a') | new TypeError('a') | Object.assign(new Error('a'), { code: 1 })`.split(
    ' | ',
  );
const blocks = [
  '() => {}',
  ...["new TypeError('bad input')", "new Error('')", "new RangeError('range')", "'bad input'"].map(
    (error) => `() => { throw ${error}; }`,
  ),
];
const errors = [
  '',
  ...String.raw`TypeError | Error | 'bad' | '' | /bad input/ | /^bad/ | /^TypeError/ | /Error/ | /ange/ | (error: any) => error.message === 'range'`.split(
    ' | ',
  ),
];

const libraries = {
  nodeunit: {
    unary: 'ok ifError',
    binary: 'equal notEqual strictEqual notStrictEqual deepEqual notDeepEqual',
    throwing: 'throws doesNotThrow',
  },
  node: {
    unary: 'ok ifError',
    binary: 'equal notEqual strictEqual notStrictEqual deepEqual deepStrictEqual notDeepStrictEqual',
    throwing: 'throws doesNotThrow',
  },
  chai: {
    unary: 'isOk isNotOk isTrue isNotFalse isNull isDefined exists notExists isNaN isArray isEmpty ifError',
    binary:
      'equal notEqual strictEqual notStrictEqual deepEqual notDeepEqual include notInclude isAbove lengthOf sameMembers',
    throwing: 'throws doesNotThrow',
  },
};

const samples = Number(process.env.OPERAND_SAMPLES ?? 600);

/** Assertions whose operands are written out, typed, or hidden from analysis. */
function assertions({ unary, binary, throwing }: (typeof libraries)['node']) {
  const pick = (list: string[]) => fc.constantFrom(...list);
  const index = fc.nat(values.length - 1);
  // Neighbours in the list are the likeliest to be confused.
  const pair = fc.oneof(
    fc.tuple(index, index),
    fc
      .tuple(index, fc.integer({ min: -2, max: 2 }))
      .map(([at, step]) => [at, (at + step + values.length) % values.length]),
  );
  const shown = pick(['$', '$', 'typed($)', 'opaque($)']);
  const operand = (shape: string, at: number) => shape.replace('$', () => values[at]!);
  return fc.oneof(
    {
      weight: 1,
      arbitrary: fc
        .tuple(pick(unary.split(' ')), shown, index)
        .map(([name, shape, at]) => `${name}(${operand(shape, at)})`),
    },
    {
      weight: 6,
      arbitrary: fc
        .tuple(pick(binary.split(' ')), shown, shown, pair)
        .map(([name, left, right, [a, b]]) => `${name}(${operand(left, a!)}, ${operand(right, b!)})`),
    },
    {
      weight: 1,
      arbitrary: fc
        .tuple(pick(throwing.split(' ')), pick(blocks), pick(errors))
        .map(([name, block, error]) => `${name}(${[block, error].filter(Boolean).join(', ')})`),
    },
  );
}

function caseFor(library: keyof typeof libraries): Case {
  const calls = [...new Set(fc.sample(assertions(libraries[library]), { seed: 5, numRuns: samples, unbiased: true }))];
  const title = (call: string) => JSON.stringify(call);
  if (library === 'nodeunit') {
    // nodeunit 0.11 crashes on null in a deep comparison, and fails the negated one for that reason alone.
    const tests = calls
      .filter((call) => !/^notDeepEqual.*(null|undefined)/.test(call))
      .map((call) => `exports[${title(call)}] = (test) => { test.${call.replace(': any', '')}; test.done(); };`);
    const prelude = 'class Point { a = 1; }\nconst typed = (value) => value;\nconst opaque = typed;';
    return { id: library, input: { 'package.json': '{}', 'operands.test.js': [prelude, ...tests].join('\n') } };
  }
  const text = `// @ts-nocheck
import { suite, test } from '@testdeck/mocha';
${library === 'node' ? "import * as assert from 'assert';" : "import { assert } from 'chai';"}
class Point { a = 1; }
const typed = <T>(value: T) => [value][0];
const opaque = (value: unknown): any => value;
@suite class Operands {
${calls.map((call, index) => `  @test(${title(call)}) case${index}() { assert.${call}; }`).join('\n')}
}`;
  return { id: library, input: { 'package.json': '{}', 'operands.test.ts': text } };
}

test.each(['vitest', 'jest'] as const)('generated operands get the same verdict under %s', async (target) => {
  const { faults, moved, failing } = await compareVerdicts(
    (['nodeunit', 'node', 'chai'] as const).map(caseFor),
    target,
  );
  expect(faults).toEqual([]);
  expect(moved).toBeGreaterThan(samples * 2);
  expect(failing).toBeGreaterThan(moved / 4);
});
