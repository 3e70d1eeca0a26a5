// What `relax` asks of a language, and what it reports.
import type { Change } from './language.js';
import type { Location } from './result.js';

/** What keeps a moved suite from running beside others. A test may repeat its suite's `@MainActor`. */
export type Mark = 'one-at-a-time' | 'serialized' | 'main-actor' | 'repeated-main-actor';

/** Why a suite keeps marks. Suites with the same `root` keep them for one and the same thing. */
export interface Hold {
  kind: 'shared-state' | 'main-actor' | 'unknown' | 'build' | 'runs';
  /** The variable, the call or the complaint, in words. */
  root: string;
  location: Location;
  marks: Mark[];
}

export interface MarkedSuite {
  /** `<target>.<suite>`, with which the ids of its tests start. */
  id: string;
  location: Location;
  files: string[];
  /** Suites with one base class share its `@MainActor`, and have the same value here. */
  family: string;
  /** The marks that can go. */
  dropped: Mark[];
  held: Hold[];
}

export interface Relaxer {
  suites: MarkedSuite[];
  /** The new texts, going by what each suite has under `dropped` now. */
  changes(): Change[];
}

/** What the toolchain showed. */
export interface RelaxRuns {
  count: number;
  secondsBefore: number;
  secondsAfter: number;
  sanitizer: 'clean' | 'unusable' | 'not-asked';
}

export interface Relaxation {
  suites: MarkedSuite[];
  /** Missing where nothing was run. Nothing is changed then. */
  runs?: RelaxRuns;
  /** Why nothing was run. */
  notRun?: string;
}

/** Puts marks back on a suite. Returns whether it had lost any of them. */
export function hold(suite: MarkedSuite, why: Hold): boolean {
  const marks = why.marks.filter((mark) => suite.dropped.includes(mark));
  suite.dropped = suite.dropped.filter((mark) => !marks.includes(mark));
  if (marks.length > 0) suite.held.push({ ...why, marks });
  return marks.length > 0;
}
