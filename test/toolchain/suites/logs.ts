// Compares what a test did under XCTest with what it does after the move. CONTRIBUTING.md lists what may differ.
import type { Run } from './workshop.js';

const eventOf = (line: string) => line.slice(line.indexOf(': ') + 2);
const isOnMain = (line: string) => line.startsWith('main');
const isRelease = (line: string) => eventOf(line).startsWith('release ');
const isOfClass = (line: string) => eventOf(line).startsWith('class ');

export interface Leeway {
  /** The test became a table, so that each row has a set-up and a teardown of its own. */
  isTable: boolean;
  /** The suite blocks its thread until other work is done, which it cannot do on the main actor. */
  mayLeaveMain: boolean;
}

/** XCTest never released a suite, nor what that still held, so a release may be new. */
function withoutNewReleases(after: string[], before: string[]): string[] {
  const old = before.map(eventOf);
  return after.filter(
    (line) => !isRelease(line) || (old.includes(eventOf(line)) && old.splice(old.indexOf(eventOf(line)), 1)),
  );
}

/** Each event once, in the order of the alphabet. One that ever ran off the main queue counts as that. */
function distinct(log: string[]): string[] {
  return [...new Map(log.toSorted().map((line) => [eventOf(line), line]))].sort().map(([, line]) => line);
}

function firstDifference(before: string[], whole: string[], { mayLeaveMain }: Leeway): string | undefined {
  const after = withoutNewReleases(whole, before);
  for (const [at, old] of before.entries()) {
    const now = after[at];
    if (now === undefined) return `“${eventOf(old)}” is missing`;
    if (eventOf(now) !== eventOf(old)) return `“${eventOf(now)}” comes in place of “${eventOf(old)}”`;
    if (isOnMain(old) && !isOnMain(now) && !mayLeaveMain) return `“${eventOf(old)}” left the main queue`;
  }
  return after.length > before.length ? `“${eventOf(after[before.length]!)}” is new` : undefined;
}

/** What is wrong with the second run, if anything. */
export function differenceOf(before: Run, after: Run, leeway: Leeway): string | undefined {
  if (before.verdict !== after.verdict) return `${before.verdict}, and now ${after.verdict}`;
  // A trait skips a test before its set-up.
  if (before.verdict === 'skipped') return undefined;
  // XCTest made its instances before the class's set-up.
  const lanes = [isOfClass, (line: string) => !isOfClass(line)].map((isIn) => {
    const [old, now] = [before.log.filter(isIn), after.log.filter(isIn)];
    return leeway.isTable ? firstDifference(distinct(old), distinct(now), leeway) : firstDifference(old, now, leeway);
  });
  return lanes.find((difference) => difference !== undefined);
}
