// Gathers the languages' migrations into one result, by file and by target.
import { type Edit, toEdits } from './edits.js';
import type { Migration } from './language.js';
import type { Project } from './project.js';
import type { Reason, TestOutcome } from './result.js';
import { type ReviewItem, tablesAmong } from './review.js';

export interface FileOutcome {
  path: string;
  change: 'modified' | 'created' | 'deleted' | 'none';
  /** False for a helper, base class, extension or support file that changes for the sake of a selected suite. */
  selected: boolean;
  tests: TestOutcome[];
}

export interface Counts {
  /** Tests that this run moves. */
  moved: number;
  /** Tests that stay on the old framework. */
  kept: number;
  /** Tests that were on the new framework before this run. */
  alreadyMoved: number;
}

/** Everything a run found and would change. Paths are relative to `root`, with `/`. */
export interface Outcome {
  root: string;
  /** The top of the git repository that holds the project, if there is one. */
  repository: string | undefined;
  totals: Counts;
  targets: (Counts & { name: string })[];
  /** Each file that changes or holds a legacy test. */
  files: FileOutcome[];
  /** Files left alone because they could not be read, parsed or changed. */
  skipped: Reason[];
  /** What to do or know next. */
  notes: Reason[];
  /** The changes that are not mechanical. */
  review?: ReviewItem[];
  edits: Edit[];
}

export function mergeMigrations(migrations: Migration[]): Migration {
  const alreadyMoved = new Map<string, number>();
  for (const [target, count] of migrations.flatMap((one) => Object.entries(one.alreadyMoved))) {
    alreadyMoved.set(target, (alreadyMoved.get(target) ?? 0) + count);
  }
  return {
    changes: migrations.flatMap(({ changes }) => changes),
    tests: migrations.flatMap(({ tests }) => tests),
    alreadyMoved: Object.fromEntries(alreadyMoved),
    skipped: migrations.flatMap(({ skipped }) => skipped),
    notes: migrations.flatMap(({ notes }) => notes),
    review: migrations.flatMap(({ review }) => review ?? []),
    regions: migrations.flatMap(({ regions }) => regions),
    ties: migrations.flatMap(({ ties }) => ties ?? []),
  };
}

export function toOutcome({ workspace, repository, unreadable, excluded }: Project, migration: Migration): Outcome {
  const edits = toEdits(workspace, migration.changes);
  const files = new Map<string, FileOutcome>();
  const file = (path: string): FileOutcome => {
    if (!files.has(path)) files.set(path, { path, change: 'none', selected: workspace.isSelected(path), tests: [] });
    return files.get(path)!;
  };
  for (const { path, before, after } of edits) {
    const change = before === undefined ? 'created' : after === undefined ? 'deleted' : 'modified';
    file(path).change = change;
  }

  const totals: Counts = { moved: 0, kept: 0, alreadyMoved: 0 };
  const targets = new Map<string, Counts>();
  const count = (target: string, key: keyof Counts, amount: number): void => {
    if (!targets.has(target)) targets.set(target, { moved: 0, kept: 0, alreadyMoved: 0 });
    targets.get(target)![key] += amount;
    totals[key] += amount;
  };
  for (const test of migration.tests) {
    file(test.location.file).tests.push(test);
    count(test.target, test.status, 1);
  }
  for (const [target, amount] of Object.entries(migration.alreadyMoved)) {
    if (amount > 0) count(target, 'alreadyMoved', amount);
  }

  const changed = new Set(edits.map(({ path }) => path));
  return {
    root: workspace.root,
    repository,
    totals,
    targets: [...targets.keys()].sort().map((name) => ({ name, ...targets.get(name)! })),
    files: [...files.keys()].sort().map(file),
    skipped: [...unreadable, ...migration.skipped],
    notes: [...excluded, ...migration.notes],
    review: [...(migration.review ?? []), ...tablesAmong(migration.tests)].filter(({ location }) =>
      changed.has(location.file),
    ),
    edits,
  };
}
