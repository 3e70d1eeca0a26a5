// Divides the tests that can move into batches, each of which can be reviewed and merged alone.
import type { DiskWorkspace } from './disk-workspace.js';
import type { Migration, Tie } from './language.js';
import type { TestOutcome } from './result.js';

/** How far a batch may exceed its size, to keep together the suites that share a helper. */
const LEEWAY = 1.25;

/** What `--batch` chose. */
export interface Batch {
  /** The number of tests that was asked for. */
  size: number;
  /** The suites that have tests to move. */
  suites: { target: string; name: string; file: string; tests: number }[];
  /** How many batches come after this one. */
  left: number;
}

/** Test files that go into one batch. */
interface Lot {
  files: string[];
  tests: number;
  needsCopy: boolean;
}

function movedIn({ tests }: Migration): TestOutcome[] {
  return tests.filter(({ status }) => status === 'moved');
}

function suitesOf(tests: TestOutcome[]): TestOutcome[][] {
  const suites = new Map<string, TestOutcome[]>();
  for (const test of tests) {
    const key = `${test.target}\n${test.suite}`;
    if (!suites.get(key)?.push(test)) suites.set(key, [test]);
  }
  return [...suites.values()];
}

/** In the order in which they should move. */
function lotsOf(migration: Migration, limit: number): Lot[] {
  const moved = movedIn(migration);
  const lotOf = new Map<string, Lot>();
  for (const { file } of moved.map(({ location }) => location))
    lotOf.set(file, { files: [file], tests: (lotOf.get(file)?.tests ?? 0) + 1, needsCopy: false });
  const wholeSuites = suitesOf(moved).map((tests): Tie => ({
    kind: 'inseparable',
    files: tests.map(({ location }) => location.file),
  }));
  const rank = ({ kind, files }: Tie): number => (kind === 'inseparable' ? 0 : files.length);
  for (const { kind, files } of [...wholeSuites, ...(migration.ties ?? [])].sort((a, b) => rank(a) - rank(b))) {
    const lots = [...new Set(files.flatMap((file) => lotOf.get(file) ?? []))];
    const joined: Lot = {
      files: lots.flatMap((lot) => lot.files).sort(),
      tests: lots.reduce((sum, { tests }) => sum + tests, 0),
      needsCopy: lots.some(({ needsCopy }) => needsCopy),
    };
    if (kind === 'inseparable' || (kind === 'helper' && (joined.tests <= limit || lots.length === 1)))
      for (const file of joined.files) lotOf.set(file, joined);
    else for (const lot of lots) lot.needsCopy = true;
  }
  return [...new Set(lotOf.values())].sort(
    (a, b) => Number(a.needsCopy) - Number(b.needsCopy) || (a.files[0]! < b.files[0]! ? -1 : 1),
  );
}

/** The files of each batch, from the migration of all that is selected. A suite is never divided, however large. */
export function batchesOf(whole: Migration, size: number): string[][] {
  const limit = size * LEEWAY;
  const waiting = new Set(lotsOf(whole, limit));
  const batches: string[][] = [];
  while (waiting.size > 0) {
    const files: string[] = [];
    let [tests, hasPassedOver] = [0, false];
    for (const lot of waiting) {
      if (tests >= size || (lot.needsCopy && hasPassedOver)) break;
      if (tests > 0 && tests + lot.tests > limit) hasPassedOver ||= !lot.needsCopy;
      else {
        waiting.delete(lot);
        files.push(...lot.files);
        tests += lot.tests;
      }
    }
    batches.push(files);
  }
  return batches;
}

/**
 * Narrows the selection to the first batch. If one of its tests turns out to move only with a suite outside it, the
 * batch grows. The last batch is all that is selected, so that it also tidies the files that hold no test.
 */
export async function selectBatch(
  workspace: DiskWorkspace,
  size: number,
  migrate: () => Promise<Migration>,
  belongsToEvery: (path: string) => boolean,
): Promise<{ batch: Batch; migration: Migration }> {
  const selection = workspace.files.filter(workspace.isSelected);
  const whole = await migrate();
  const describe = (migration: Migration, left: number): { batch: Batch; migration: Migration } => {
    const suites = suitesOf(movedIn(migration)).map((tests) => {
      const [{ target, suite, location }] = tests as [TestOutcome];
      return { target, name: suite, file: location.file, tests: tests.length };
    });
    return { batch: { size, suites, left }, migration };
  };
  const [files = [], ...later] = batchesOf(whole, size);
  while (later.length > 0) {
    workspace.select([...files, ...selection.filter(belongsToEvery)]);
    const migration = await migrate();
    const moved = new Set(movedIn(migration).map(({ id }) => id));
    const lost = movedIn(whole).find(({ id, location }) => files.includes(location.file) && !moved.has(id));
    if (!lost) return describe(migration, later.length);
    const cause = migration.tests.find(({ id }) => id === lost.id)?.reasons[0]?.location.file ?? '';
    const needed = later.findIndex((other) => other.includes(cause));
    files.push(...later.splice(Math.max(needed, 0), 1).flat());
  }
  workspace.select(selection);
  return describe(whole, 0);
}
