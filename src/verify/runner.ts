// What the repair loop asks of a toolchain.
import type { Change } from '../engine/language.js';
import type { TestOutcome } from '../engine/result.js';
import type { Verdict } from './report.js';

/** Builds and runs a copy of the project. Tests go by `<target>.<suite>/<name>`, as the runner knows them. */
export interface Runner {
  /** It can only run every test, in its own order. `RunRequest` then means nothing to it. */
  readonly runsAllOrNothing?: boolean;
  /** Makes the copy equal to the project with these changes, and builds it. `tests` says what they did to each test. */
  build(changes: readonly Change[], tests?: readonly TestOutcome[]): Promise<Build>;
  /** Whether several test targets compile the file, so that its tests' results show none of them to have run. */
  isShared?(file: string): boolean;
  /** Runs tests of the last build. */
  run(request: RunRequest): Promise<Run>;
  /** Whether the user's own filters ask for this test. */
  isWanted(test: string): boolean;
  /** The tests in the source that a run-time test may stem from, where its id does not say: a row, a computed title. */
  sourcesOf?(test: string): string[];
}

/** A compiler's or runner's message. `file` is relative to the project root. */
export interface Message {
  text: string;
  file?: string;
  line?: number;
}

export interface Build {
  /** Empty when the build succeeded. */
  errors: Message[];
  /** Of the files that this build compiled. */
  warnings: Message[];
  /** Every test it holds. */
  tests: string[];
}

/** A build after which nothing runs. */
export interface Compiled {
  errors: Message[];
  /** The source files that the build includes. Nothing where it does not tell. */
  files?: ReadonlySet<string>;
}

export interface RunRequest {
  tests: readonly string[];
  /** One test at a time, instead of the runner's default. */
  serial: boolean;
  /** After this long the run counts as hung. Unset: running out of time is an error. */
  hangSeconds?: number;
}

export interface TestResult {
  verdict: Verdict;
  /** Its first failure. */
  message?: Message;
  /** Every failure that the runner reported under this test's name. */
  failures?: Message[];
  /** Failures that the runner tied to no test, and that were traced to this one. */
  strays?: Message[];
  /** The cases of a parameterized test whose first argument is a string, by that string. */
  cases?: Map<string, TestResult>;
}

/** The result of a test that ended, with `verdict` unless it has failures. */
export function resultWith(failures: Message[], verdict: Verdict = 'passed'): TestResult {
  return failures.length > 0 ? { verdict: 'failed', message: failures[0], failures } : { verdict };
}

/** A failure that the runner ties to no test. */
export interface Stray extends Message {
  /** The tests that were running at the time. */
  during: string[];
}

export interface Run {
  /** The tests that ended. */
  results: Map<string, TestResult>;
  strays: Stray[];
  /** Tests that may have run, but that the output does not tell from their namesakes. */
  unclear?: string[];
  /** Set when the run was cut short. */
  stop?: { verdict: 'crashed' | 'hung'; message: Message; unfinished: string[] };
}

/** The run with every message put through `change`. */
export function mapMessages(run: Run, change: <T extends Message>(message: T) => T): Run {
  const inResults = (results: Map<string, TestResult>): Map<string, TestResult> =>
    new Map([...results].map(([test, result]) => [test, inResult(result)]));
  const inResult = ({ verdict, message, failures, cases }: TestResult): TestResult => ({
    verdict,
    ...(message && { message: change(message) }),
    ...(failures && { failures: failures.map(change) }),
    ...(cases && { cases: inResults(cases) }),
  });
  const { results, strays, stop } = run;
  return {
    ...run,
    results: inResults(results),
    strays: strays.map(change),
    ...(stop && { stop: { ...stop, message: change(stop.message) } }),
  };
}
