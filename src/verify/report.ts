// What `--verify` is asked, and what it answers.
import type { Migration, Settings, Workspace } from '../engine/language.js';

/** `crashed` and `hung` name a test that ended the whole test process, or never ended. */
export type Verdict = 'passed' | 'failed' | 'skipped' | 'crashed' | 'hung';

/** One test that ran before the migration, under the id it had then. */
export interface VerifiedTest {
  id: string;
  before: Verdict;
  after: Verdict;
  moved: boolean;
  /** What it took to hold: the plain form of the rewrite, or staying on the old framework. */
  repair?: { action: 'plain' | 'kept'; message: string };
  /** Its verdict varied between runs of the same code, so `before` and `after` may differ. */
  flaky: boolean;
  /** For a test that reached an assertion before: whether tripwires showed that it can still fail. */
  canFail?: boolean;
}

export interface VerifyReport {
  tests: VerifiedTest[];
  /** Moved tests that did not run before the migration either: filtered out, or not compiled on this platform. */
  notRun: string[];
  /** The verdicts hold only under `swift test --no-parallel`. */
  needsSerial: boolean;
  /** Including the build of the unchanged package. */
  builds: number;
  /** Set if the tests were only built. Then `tests` is empty, and every moved test is in `notRun`. */
  buildOnly?: true;
  /** The outcome in plain words, to end the summary with. */
  statement: string;
}

export interface VerifyOptions {
  workspace: Workspace;
  settings: Settings;
  /** Extra arguments for `swift test`, or for `xcodebuild` with `scheme`. */
  testArguments?: readonly string[];
  /** A shell command that builds and runs the tests, in a copy of the project. Never take it from the project's files. */
  testCommand?: string;
  /** The JUnit XML report that `testCommand` writes, relative to the project root. */
  junit?: string;
  /** Build and run this Xcode scheme with `xcodebuild`. */
  scheme?: string;
  /** The `-destination` for `scheme`. */
  destination?: string;
  /** Whether to show that moved tests can still fail, at the cost of two more builds. Default: true. */
  tripwires?: boolean;
  /** Only build the migrated Swift tests, and repair what does not compile. No test runs, so nothing is verified. */
  buildOnly?: boolean;
  /** The limit for each build and each test run. Default: `defaultTimeoutSeconds`. */
  timeoutSeconds?: number;
  /** Aborting ends every child process, removes the scratch copy, and rejects with a `TestshiftError`. */
  signal?: AbortSignal;
}

/** A migration that holds. Its notes name the flaky tests, the tests not run, and a need to run serially. */
export interface Verified {
  migration: Migration;
  report: VerifyReport;
}

export const defaultTimeoutSeconds = 1800;

/** `oldFramework` is what the tests move away from. */
export function stateOutcome(
  { tests, notRun, needsSerial }: Omit<VerifyReport, 'statement'>,
  oldFramework: string,
): string {
  const count = (matches: (test: VerifiedTest) => boolean): number => tests.filter(matches).length;
  const flaky = count((test) => test.flaky);
  const limits =
    (flaky > 0 ? `, apart from ${flaky} flaky` : '') + (needsSerial ? ', but only with --no-parallel' : '');
  const [all, their] = tests.length === 1 ? ['1 test', 'its'] : [`${tests.length} tests`, 'their'];
  const [asserting, shown] = [count(({ canFail }) => canFail !== undefined), count(({ canFail }) => canFail === true)];
  const those = `the ${asserting} that ${asserting === 1 ? 'asserts' : 'assert'}`;
  const voices = shown === asserting ? `${those} can still fail` : `${shown} of ${those} were shown to be able to fail`;
  const proof =
    asserting > 0
      ? `Verified: ${all} kept ${their} verdict${limits}, and ${voices}.`
      : `Verified ${all}: same verdicts before and after${limits}.`;
  const unproven = notRun.length > 0 ? ` ${notRun.length} more moved without being run here.` : '';
  return (
    `${proof} ${count((test) => test.moved)} moved, ` +
    `${count((test) => test.repair?.action === 'plain')} of them repaired with a plainer form; ` +
    `${count((test) => test.repair?.action === 'kept')} kept on ${oldFramework} because the move did not hold.${unproven}`
  );
}

/** One report for a project in several languages. */
export function mergeReports(reports: VerifyReport[]): VerifyReport {
  return {
    tests: reports.flatMap(({ tests }) => tests),
    notRun: reports.flatMap(({ notRun }) => notRun),
    needsSerial: reports.some(({ needsSerial }) => needsSerial),
    builds: reports.reduce((sum, { builds }) => sum + builds, 0),
    ...(reports.some(({ buildOnly }) => buildOnly) && { buildOnly: true }),
    statement: reports.map(({ statement }) => statement).join(' '),
  };
}

export function someOf(names: readonly string[], most = 3): string {
  return names.slice(0, most).join(', ') + (names.length > most ? ` and ${names.length - most} more` : '');
}
