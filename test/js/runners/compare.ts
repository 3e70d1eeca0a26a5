import { dirname, join } from 'node:path';
import { migrate, type Options, type TestOutcome, write } from '../../../src/index.js';
import { type Tree, writeTree } from '../../support/files.js';
import { type Run, runLegacy, runModern, runnerFolder, type Target, typeErrors, type Verdict } from './run.js';

export interface Case {
  id: string;
  input: Tree;
  options?: Options;
}

const overall = (runs: Run[]): Verdict | 'is missing' =>
  (['Fails', 'Passes', 'Skips'] as const).find((verdict) => runs.some((run) => run.verdict === verdict)) ??
  'is missing';

/** Whether a run is of this test or of one of its rows. */
function isOf({ titles }: Run, suite: string, name: string): boolean {
  const path = titles.filter((title) => title !== 'with retries').join('/');
  const full = suite ? `${suite}/${name}` : name;
  return path === full || (path.startsWith(full) && /^(: |\/|_\d+$)/.test(path.slice(full.length)));
}

function byFile(runs: Run[]): Map<string, Run[]> {
  const groups = new Map(runs.map(({ file }) => [file, [] as Run[]]));
  for (const run of runs) groups.get(run.file)!.push(run);
  return groups;
}

/**
 * Runs each case under its legacy runner, migrates it, and runs what moved under the target and what stayed under the
 * legacy runner again. Returns every difference, and how many tests moved.
 */
export async function compareVerdicts(cases: Case[], target: Target) {
  const [before, after] = [runnerFolder(), runnerFolder()];
  const tests: (TestOutcome & { file: string; movedFile: string })[] = [];
  const typed = { before: [] as string[], after: [] as string[] };
  for (const { id, input, options } of cases) {
    for (const folder of [before, after]) writeTree(join(folder, id), input);
    const result = await migrate({ ...options, target, cwd: join(after, id) });
    await write(result);
    for (const test of result.files.flatMap((file) => file.tests)) {
      const half = test.target.replace(/(\.test)?(\.\w+)$/, `.${target}.test$2`);
      const movedFile = result.files.some(({ path }) => path === half) ? half : test.target;
      tests.push({ ...test, file: join(id, test.target), movedFile: join(id, movedFile) });
    }
    const changed = result.edits.filter(({ path }) => path.endsWith('.ts'));
    for (const side of ['before', 'after'] as const)
      typed[side].push(...changed.filter((edit) => edit[side]).map(({ path }) => join(id, path)));
  }

  const distinct = (files: string[]) => [...new Set(files)];
  const moved = tests.filter(({ status }) => status === 'moved');
  // A case in which nothing moves needs no run, and some of those cannot finish under their own runner.
  const touched = new Set(moved.map(({ file }) => dirname(file)));
  const kept = tests.filter(({ status, file }) => status === 'kept' && touched.has(dirname(file)));
  const oldRuns = runLegacy(before, distinct([...moved, ...kept].map(({ file }) => file)));
  const newRuns = [
    ...runModern(target, after, distinct(moved.map(({ movedFile }) => movedFile))),
    ...runLegacy(after, distinct(kept.map(({ file }) => file))),
  ];
  const [oldByFile, newByFile] = [byFile(oldRuns), byFile(newRuns)];

  const faults: string[] = [];
  const accounted = new Set<Run>();
  for (const { file, movedFile, suite, name, becomes } of [...moved, ...kept]) {
    // A title that is worked out at run time is reported as its source text, and is compared below.
    if (!oldByFile.get(file)?.some((run) => isOf(run, suite, name))) continue;
    const old = oldByFile.get(file)!.filter((run) => isOf(run, suite, name));
    const now = (newByFile.get(becomes ? movedFile : file) ?? []).filter((run) =>
      isOf(run, suite, becomes?.name ?? name),
    );
    for (const run of old) accounted.add(run);
    const promised = /(Passes|Fails|Skips)$/.exec(name)?.[1] ?? overall(old);
    const [was, is] = [old, now].map((runs) =>
      old.length > 1 ? runs.map(({ verdict }) => verdict).join() : overall(runs),
    );
    if (promised !== overall(old)) faults.push(`${file}: ${name} ${overall(old)} under its old runner`);
    if (was !== is) faults.push(`${file}: ${name} ${was} before and ${is} after`);
  }
  for (const run of oldRuns.filter((one) => !accounted.has(one))) {
    const files = distinct([
      run.file,
      ...moved.filter(({ file }) => file === run.file).map(({ movedFile }) => movedFile),
    ]);
    const now = files
      .flatMap((file) => newByFile.get(file) ?? [])
      .filter(({ titles }) => titles.at(-1)!.endsWith(run.titles.at(-1)!));
    if (overall(now) !== run.verdict)
      faults.push(`${run.file}: ${run.titles.join('/')} ${run.verdict} before and ${overall(now)} after`);
  }
  if (typed.before.length > 0) {
    faults.push(
      ...typeErrors(before, typed.before).map((error) => `before: ${error}`),
      ...typeErrors(after, typed.after),
    );
  }
  return { faults, moved: moved.length, failing: oldRuns.filter(({ verdict }) => verdict === 'Fails').length };
}
