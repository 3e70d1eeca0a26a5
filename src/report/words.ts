// Counts and plurals, as the reports spell them.
import type { Counts, Outcome } from '../engine/outcome.js';

/** With a comma between thousands. `toLocaleString` would first have to load its locale. */
export function figure(amount: number): string {
  return String(amount).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function count(amount: number, noun: string): string {
  return `${figure(amount)} ${noun}${amount === 1 ? '' : 's'}`;
}

/** Rounded down, so that 100% means all. */
export function percent(part: number, whole: number): string {
  return `${Math.floor((100 * part) / whole)}%`;
}

export function allTests({ moved, kept, alreadyMoved }: Counts): number {
  return moved + kept + alreadyMoved;
}

/** Text from the user's files on one line, with nothing in it that a terminal would obey. */
export function oneLine(text: string): string {
  return text.replace(/\s+/g, (space) => (/[\r\n]/.test(space) ? ' ' : space)).replace(/\p{Cc}/gu, ' ');
}

/** Lines of at most `width` characters, broken at spaces. */
export function wrap(text: string, width: number): string[] {
  return text.match(new RegExp(`\\S.{0,${width - 1}}(?= |$)|\\S+`, 'g')) ?? [];
}

export function sentence(text: string): string {
  return /[.!?]$/.test(text) ? text : `${text}.`;
}

/** The whole result in a sentence. */
export function headline({ totals, edits, skipped, notes }: Outcome, written: boolean): string {
  const { moved, kept, alreadyMoved } = totals;
  const files = count(edits.length, 'file');
  if (moved > 0) {
    const all = count(moved + kept, 'test');
    const share = kept > 0 ? `${figure(moved)} of ${all} (${percent(moved, moved + kept)})` : all;
    return written ? `Moved ${share}, changing ${files}.` : `${share} can move, changing ${files}.`;
  }
  if (edits.length > 0)
    return written ? `No test moved; tidied ${files}.` : `No test can move; ${files} can be tidied.`;
  if (kept > 0 || skipped.length > 0) return 'No test can move.';
  if (alreadyMoved > 0) return `Nothing left to move: ${count(alreadyMoved, 'test')} already migrated.`;
  if (notes.some(({ id }) => id === 'excluded')) return 'Found no tests to move outside what is excluded.';
  return 'Found no XCTest or xUnit tests to move.';
}

export function staying(kept: number): string {
  return `${count(kept, 'test')} ${kept === 1 ? 'stays' : 'stay'} on the old framework`;
}
