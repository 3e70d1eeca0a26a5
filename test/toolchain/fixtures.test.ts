import { spawnSync } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { migrate, write } from '../../src/index.js';
import { describeMessage } from '../../src/verify/compare.js';
import type { Observation } from '../../src/verify/observe.js';
import { readTree, writeTree } from '../support/files.js';
import { type Fixture, listFixtures } from '../support/fixtures.js';
import { scratch } from '../support/scratch.js';
import { Batch, needsOwnPackage } from './batch.js';
import { againstTheirNames, changedVerdicts } from './swift-package.js';

// FIXTURES='expect/|confirmation/waits' builds only the cases whose id matches. A case that must not change has nothing
// to compare, and is not built.
const filter = new RegExp(process.env.FIXTURES ?? '');
const fixtures = listFixtures('swift').filter(({ id, output }) => output && filter.test(id));

/** The stored output leaves out the support code, so the case is migrated afresh. */
async function migrated({ input, options }: Fixture) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'testshift-fixture-')));
  try {
    writeTree(folder, input);
    const result = await migrate({ ...options, cwd: folder });
    await write(result);
    return { result, tree: readTree(folder) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const runnable = fixtures.filter(({ toolchain }) => toolchain !== 'parse-only');
// What a case with `paths` leaves is itself a case: the other files follow.
for (const fixture of runnable.filter(({ options }) => options.paths)) {
  const { tree } = await migrated(fixture);
  const options = { ...fixture.options, paths: undefined };
  runnable.push({ ...fixture, id: `${fixture.id}, then the rest`, input: tree, options });
}

// Lifecycle takes one form with the trait of Swift 6.1 and another without it, and both have to keep the verdicts.
const lifecycleRules = /^(set-up|class-set-up|tear-down|scheduling|confirmation|inheritance|case-extensions)$/;
for (const fixture of runnable.filter(
  ({ rule, toolchain }) => lifecycleRules.test(rule) && toolchain !== 'output-only',
)) {
  if (fixture.id.endsWith('the rest') && fixture.options.swiftVersion) continue;
  const swiftVersion = fixture.options.swiftVersion ? '6.0' : '6.1';
  runnable.push({
    ...fixture,
    id: `${fixture.id}, for ${swiftVersion}`,
    options: { ...fixture.options, swiftVersion },
  });
}

function checkTogether(title: string, cases: Fixture[], isAlone: boolean) {
  describe(title, () => {
    const outputs: Awaited<ReturnType<typeof migrated>>[] = [];
    const inputs = [...new Set(cases.map(({ input, toolchain }) => (toolchain === 'output-only' ? {} : input)))];
    let before: Batch, after: Batch;
    beforeAll(async () => {
      for (const fixture of cases) outputs.push(await migrated(fixture));
      before = new Batch(inputs, isAlone);
      after = new Batch(
        outputs.map(({ tree }) => tree),
        isAlone,
      );
      await Promise.all([before.buildAndRun(), after.buildAndRun()]);
    });
    afterAll(() => [before, after].forEach((batch) => batch?.remove()));

    test.for(cases.map(({ id }, index) => [id, index] as const))('%s', async ([, index]) => {
      const original = inputs.indexOf(cases[index].input);
      expect(before.errorsOf(original).map(describeMessage), 'the input builds').toEqual([]);
      expect(after.errorsOf(index).map(describeMessage), 'the output builds').toEqual([]);

      const { result } = outputs[index];
      if (cases[index].toolchain === 'output-only') {
        expect(after.verdictsOf(index).results.size, 'every test runs').toBe(result.totals.moved);
        expect(againstTheirNames(after.verdictsOf(index)), 'the output does as its names say').toEqual([]);
      } else {
        const faultsOf = (old: Observation, now: Observation) => [
          ...againstTheirNames(old).map((fault) => `before the move, ${fault}`),
          ...changedVerdicts(old, now, result),
        ];
        expect(before.verdictsOf(original).results.size, 'the input has tests').toBeGreaterThan(0);
        if (faultsOf(before.verdictsOf(original), after.verdictsOf(index)).length > 0) {
          const faults = faultsOf(await before.verdictsAlone(original), await after.verdictsAlone(index));
          expect.soft(faults, 'every test keeps its verdict').toEqual([]);
        }
      }

      const old = before.warningsOf(original).map(({ text }) => text);
      const added = after
        .warningsOf(index)
        .filter(({ text }) => !old.includes(text) || !old.splice(old.indexOf(text), 1));
      expect(added.map(describeMessage), 'there is no new warning').toEqual([]);
    });
  });
}

const together = runnable.filter(({ input }) => !needsOwnPackage(input));
if (together.length > 0) checkTogether('in one package', together, false);
for (const fixture of runnable.filter(({ input }) => needsOwnPackage(input))) {
  checkTogether('in a package of its own', [fixture], true);
}

for (const fixture of fixtures.filter(({ toolchain }) => toolchain === 'parse-only')) {
  test(`${fixture.id} parses`, async () => {
    const { tree } = await migrated(fixture);
    // Swift 6.0 knows no raw identifiers, and no `unsafe`.
    const plain = (text: string) => text.replace(/(?<=func )`[\p{L}\p{N} ]+`/gu, 'sentence').replaceAll('unsafe ', '');
    const cwd = scratch(Object.fromEntries(Object.entries(tree).map(([path, text]) => [path, plain(text)])));
    const changed = Object.keys(tree).filter((path) => path.endsWith('.swift') && tree[path] !== fixture.input[path]);
    const { status, stderr } = spawnSync('swiftc', ['-frontend', '-parse', ...changed], { cwd, encoding: 'utf8' });
    expect(status, stderr).toBe(0);
  });
}
