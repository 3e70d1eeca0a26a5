import type { Change } from '../engine/language.js';
import type { Verdict } from './report.js';

/** Builds and runs a copy of the project. Tests go by `<target>.<suite>/<name>`, as the runner knows them. */
export interface Runner {
  /** Makes the copy equal to the project with these changes, and builds it. */
  build(changes: readonly Change[]): Promise<Build>;
  /** Runs tests of the last build. */
  run(request: RunRequest): Promise<Run>;
  /** Whether the user's own filters ask for this test. */
  isWanted(test: string): boolean;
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
  /** Set when the run was cut short. */
  stop?: { verdict: 'crashed' | 'hung'; message: Message; unfinished: string[] };
}
