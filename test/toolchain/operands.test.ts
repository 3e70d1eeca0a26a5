import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { compare, describeMessage } from '../../src/verify/compare.js';
import { migrateTree, testTarget } from '../swift/support.js';
import { Batch } from './batch.js';
import { assertions, declarations } from './operands.js';

// SEED=2 COUNT=500 tries other operands, and more.
const seed = Number(process.env.SEED ?? 1);
const numRuns = Number(process.env.COUNT ?? 160);

test(`generated operands keep their value through the rewrite (seed ${seed})`, async () => {
  const calls = fc.sample(assertions, { seed, numRuns });
  const methods = calls.map((call, index) => `    func test${index}() throws { ${call} }\n`).join('');
  const input = testTarget({
    'Operands.swift': `import XCTest\n${declarations}\nclass Operands: XCTestCase {\n${methods}}\n`,
  });
  const { after: output, tests } = await migrateTree(input);
  expect(tests.filter(({ status }) => status === 'moved').length, 'every test moves').toBe(numRuns);

  const batch = new Batch([input, output], false);
  onTestFinished(() => batch.remove());
  await batch.buildAndRun();
  const quoted = (tree: typeof input) => (message) =>
    `${describeMessage(message)}\n${tree['Tests/T/Operands.swift'].split('\n')[message.line - 1]}`;
  expect(batch.errorsOf(0).map(quoted(input)), 'the input builds').toEqual([]);
  expect(batch.errorsOf(1).map(quoted(output)), 'the output builds').toEqual([]);

  const verdicts = [...batch.verdictsOf(0).results.values()].map(({ verdict }) => verdict);
  for (const wanted of ['passed', 'failed']) {
    expect(verdicts.filter((verdict) => verdict === wanted).length, wanted).toBeGreaterThan(numRuns / 4);
  }
  const differences = compare(batch.verdictsOf(0), batch.verdictsOf(1), { tests }, new Set());
  expect(differences.map(({ test, message }) => `${calls[Number(/\d+$/.exec(test!))]}: ${message.text}`)).toEqual([]);
});
