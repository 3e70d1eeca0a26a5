// Migrates samples, and has the toolchain say whether each one still does what it did.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { migrate, TestOutcome } from '../../../src/index.js';
import { type Tree, writeTree } from '../../support/files.js';
import { forThisToolchain } from '../scoping-on-6.0.js';
import {
  libraryFile,
  type ListedTest,
  LOG,
  LOG_FILE,
  packageOf,
  type Sample,
  type Setting,
  testFile,
  testsIn,
} from './code.js';
import { differenceOf } from './logs.js';
import { type Diagnostics, type Job, type Run, Workshop } from './workshop.js';

export interface Trial {
  sample: Sample;
  input: Tree;
  /** Why it is no sample: not every crossing is Swift, and some trap under XCTest too. */
  flaw?: string;
  /** The test file after the move. */
  output?: string;
  tests: TestOutcome[];
  faults: { test?: string; symptom: string; detail?: string }[];
}

export interface Bench {
  migrate: typeof migrate;
  setting: Setting;
  /** A folder that keeps what XCTest did, for the next run with the same samples. */
  cache?: string;
}

interface Original extends Diagnostics {
  runs: Run[];
  /** Whether the tests that pass alone also pass in one process. */
  passesTogether: boolean;
}

const only = (tree: Tree, path: string): Tree => ({ [path]: tree[path]! });
const passedOf = <Test>(tests: Test[], runs: Run[]) => tests.filter((_, at) => runs[at]!.verdict === 'passed');

async function observeOriginals(workshop: Workshop, inputs: Tree[]): Promise<Original[]> {
  const built = await workshop.build(
    'Suites',
    new Map(inputs.map((input, at) => [at, only(input, testFile(at))])),
    () => ({}),
  );
  const tests = inputs.map((input, at) => (built.get(at)!.errors.length > 0 ? [] : testsIn(input[testFile(at)]!)));
  const job = (...tests: ListedTest[]): Job => ({ framework: 'XCTest', tests });
  const alone = await workshop.run(
    tests.flat(),
    tests.flat().map((test) => job(test)),
  );
  const runs = tests.map(({ length }) => alone.splice(0, length));
  const groups = tests.map((own, at) => passedOf(own, runs[at]!));
  const together = await workshop.runAgain(groups.filter(({ length }) => length > 1).map((group) => job(...group)));
  return groups.map(({ length }, at) => ({
    ...built.get(at)!,
    runs: runs[at]!,
    passesTogether: length > 1 && together.shift()!.verdict === 'passed',
  }));
}

async function cached<Value>(folder: string | undefined, key: unknown, compute: () => Promise<Value>): Promise<Value> {
  if (folder === undefined) return compute();
  const path = join(folder, `${createHash('sha256').update(JSON.stringify(key)).digest('hex')}.json`);
  mkdirSync(folder, { recursive: true });
  if (!existsSync(path)) writeFileSync(path, JSON.stringify(await compute()));
  return JSON.parse(readFileSync(path, 'utf8'));
}

/** Each sample moves as a project of its own, so that its neighbours change no decision. */
async function moved(input: Tree, { migrate, setting }: Bench) {
  const cwd = realpathSync(mkdtempSync(join(tmpdir(), 'testshift-sample-')));
  try {
    writeTree(cwd, input);
    const { edits, files } = await migrate({ cwd, swiftVersion: setting.swiftVersion });
    const changed: Tree = Object.fromEntries(edits.map(({ path, after }) => [path, after ?? '']));
    return { changed, tests: files.flatMap(({ tests }) => tests) };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

/** One support file with each piece that any of these has. */
function mergeSupport(texts: string[]): string {
  const imports = new Set(texts.flatMap((text) => text.match(/^import \w+$/gm) ?? []));
  const pieces = texts.flatMap((text) => [
    ...text.matchAll(/^\/\/ MARK: testshift:(\S+)[^]*?(?=^\/\/ (?:MARK: )?testshift:)/gm),
  ]);
  return [...imports, ...new Map(pieces.map(([text, id]) => [id, text])).values()].join('\n');
}

/** An old warning may come twice, since code that both frameworks need is copied. */
function addedTo(before: string[], after: string[]): string[] {
  return after.filter((text) => !before.includes(text));
}

function jobFor(...tests: TestOutcome[]): Job {
  return {
    framework: tests[0]!.status === 'moved' ? 'Testing' : 'XCTest',
    tests: tests.map((test) => test.becomes ?? test),
  };
}

const BLOCKS = /bridged\d|eventually\d|\.wait\(timeout|waitUntilAll/;

export async function judge(samples: Sample[], bench: Bench): Promise<Trial[]> {
  const workshop = new Workshop(bench.setting.languageMode);
  try {
    const trials = samples.map((sample, at): Trial => ({
      sample,
      input: packageOf(sample, at, bench.setting),
      tests: [],
      faults: [],
    }));
    const inputs = trials.map(({ input }) => input);
    await workshop.build('Library', new Map(inputs.map((input, at) => [at, only(input, libraryFile(at))])), () => ({
      [LOG_FILE]: LOG,
    }));
    const originals = await cached(bench.cache, inputs, () => observeOriginals(workshop, inputs));

    const [outputs, support] = [new Map<number, Tree>(), new Map<number, string>()];
    for (const [at, trial] of trials.entries()) {
      const { errors, runs } = originals[at]!;
      trial.flaw = errors[0] ?? runs.find(({ verdict }) => /crashed|missing/.test(verdict))?.verdict;
      if (trial.flaw !== undefined) continue;
      const { changed, tests } = await moved(trial.input, bench);
      const { [testFile(at)]: output = trial.input[testFile(at)]!, ...others } = changed;
      const listed = testsIn(trial.input[testFile(at)]!);
      trial.output = output;
      trial.tests = listed.flatMap(
        ({ suite, name }) => tests.find((one) => one.suite === suite && one.name === name) ?? [],
      );
      if (trial.tests.length < listed.length) trial.faults.push({ symptom: 'a test is not in the result' });
      else outputs.set(at, forThisToolchain({ [testFile(at)]: output }));
      support.set(at, Object.values(others).join('\n'));
    }

    const built = await workshop.build('Suites', outputs, (left) =>
      forThisToolchain({ 'Support.swift': mergeSupport(left.map((at) => support.get(at)!)) }),
    );
    for (const [at, { errors, warnings }] of built) {
      const faults = (trials[at] ?? trials[0]!).faults;
      if (errors.length > 0)
        faults.push(...[...new Set(errors)].map((text) => ({ symptom: `does not build: ${text}` })));
      else
        faults.push(...addedTo(originals[at]?.warnings ?? [], warnings).map((text) => ({ symptom: `warns: ${text}` })));
    }

    const runnable = [...outputs.keys()].filter((at) => built.get(at)!.errors.length === 0);
    const legacy = runnable.flatMap((at) =>
      testsIn(inputs[at]![testFile(at)]!).flatMap(({ isAsync }, index) => {
        const test = trials[at]!.tests[index]!;
        return test.status === 'kept' ? { ...(test.becomes ?? test), isAsync } : [];
      }),
    );
    const runs = await workshop.run(
      legacy,
      runnable.flatMap((at) => trials[at]!.tests.map((test) => jobFor(test))),
    );
    for (const at of runnable) {
      const { tests, faults, input } = trials[at]!;
      for (const [index, test] of tests.entries()) {
        const [before, after] = [originals[at]!.runs[index]!, runs.shift()!];
        const leeway = {
          isTable: test.becomes?.parameterized === true,
          mayLeaveMain: BLOCKS.test(input[testFile(at)]!),
        };
        const symptom = differenceOf(before, after, leeway);
        const detail = `before: ${before.log.join(', ')}\nafter: ${after.log.join(', ')}`;
        if (symptom) faults.push({ test: `${test.suite}/${test.name}`, symptom, detail });
      }
    }

    const groups = runnable
      .filter((at) => originals[at]!.passesTogether && trials[at]!.faults.length === 0)
      .map((at) => ({
        at,
        tests: passedOf(trials[at]!.tests, originals[at]!.runs).filter(({ status }) => status === 'moved'),
      }))
      .filter(({ tests }) => tests.length > 1);
    for (const [index, { verdict }] of (
      await workshop.runAgain(groups.map(({ tests }) => jobFor(...tests)))
    ).entries()) {
      if (verdict !== 'passed')
        trials[groups[index]!.at]!.faults.push({ symptom: `passed together, and now ${verdict}` });
    }
    return trials;
  } finally {
    workshop.remove();
  }
}
