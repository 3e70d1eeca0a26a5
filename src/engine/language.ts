// What the engine and a language know of each other.
import type { Disk } from './disk.js';
import type { Reason, TestOutcome } from './result.js';
import type { ReviewItem } from './review.js';

/** What a migration may know of the project. Paths are relative to `root`, with `/`. */
export interface Workspace {
  root: string;
  /** Every file that is not ignored, of any type, sorted. */
  files: readonly string[];
  /** Whether the user asked for this file's suites to move. */
  isSelected(path: string): boolean;
  /** False where only the selected text can be handed back (stdin, jscodeshift): no other file may change or appear. */
  canChangeOtherFiles: boolean;
  /** The text with `\n` line ends and no BOM, which the engine puts back; or why the file must be left alone. */
  read(path: string): string | Reason;
  /** Only for a project on disk. */
  disk?: Disk;
  progress(step: string, done: number, total: number): void;
}

export interface Settings {
  /** Oldest toolchain the output must build on, as `X.Y`. Unset: from the project, else the toolchain, else 6.0. */
  swiftVersion?: string;
  /** Unset: what package.json has, else Vitest. */
  target?: 'vitest' | 'jest';
  /** Whether what XCTest ran on the main queue gets `@MainActor`. */
  mainActor: boolean;
  /** Whether moved tests run one at a time. */
  takeTurns: boolean;
  /** Whether Prettier may format the output. Its config and plugins are the project's code. */
  runsProjectCode: boolean;
  /** Whether the project's ESLint may mend the output too, where `runsProjectCode` allows. */
  runsLinter?: boolean;
  /** Ids of the optional rules that are switched off. */
  skippedRules: ReadonlySet<string>;
  /** Swift: helpers from outside the project that are known to report to Swift Testing. */
  trustedHelpers: readonly string[];
  /** Swift: the test observers that moved tests can do without, by the name of their class. */
  ignoredObservers: readonly string[];
  /** JavaScript: what a home-grown assertion means, by name. */
  assertions: Readonly<Record<string, string>>;
  /** Whether the migration lists its `ties`, which only batches need. */
  findsTies?: boolean;
}

/** What `--verify` has learned from the toolchain, by test id. */
export interface Repairs {
  /** Tests that take the plainest form: expressions whole, loops left, names kept, a class for their suite. */
  plain: ReadonlySet<string>;
  /** Tests that stay on the old framework. */
  kept: ReadonlyMap<string, Reason>;
}

/** A file's new text, with `\n` line ends; `undefined` deletes the file. */
export interface Change {
  path: string;
  text: string | undefined;
}

/** Lines of the new text, and the moved tests that run them. Regions nest: the smallest is the closest cause. */
export interface Region {
  file: string;
  firstLine: number;
  lastLine: number;
  tests: string[];
}

/**
 * Test files whose suites share code. `inseparable` ones can only move together. A `helper` has a second form while only
 * some of them have moved, and a `copied-helper` has one in any case, as tests that stay use it too.
 */
export interface Tie {
  kind: 'inseparable' | 'helper' | 'copied-helper';
  files: string[];
}

export interface Migration {
  changes: Change[];
  /** Every legacy test of the selected suites. */
  tests: TestOutcome[];
  /** Tests in the selected files that were on the new framework before this run, by target. */
  alreadyMoved: Record<string, number>;
  /** Files left alone because they could not be read or parsed. */
  skipped: Reason[];
  /** What to do or know next. */
  notes: Reason[];
  /** The changes that are not mechanical. Tables are left out, as the tests' outcomes tell those. */
  review?: ReviewItem[];
  regions: Region[];
  ties?: Tie[];
}

export type Migrate = (workspace: Workspace, settings: Settings, repairs?: Repairs) => Promise<Migration>;

/** A row of the rules page. */
export interface RuleInfo {
  id: string;
  summary: string;
  /** Whether `--only` and `--skip` can switch it off. */
  optional: boolean;
  example: { before: string; after: string };
}

/** A row of the reasons page. */
export interface ReasonInfo {
  summary: string;
  hint: string;
}
