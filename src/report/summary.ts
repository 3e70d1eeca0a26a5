import type { Outcome } from '../engine/outcome.js';
import { batchSection } from './batch.js';
import { changedOutsideSelection } from './findings.js';
import type { Result } from './result.js';
import { reviewOf } from './review.js';
import {
  atMost,
  joinSections,
  keptSection,
  notesSection,
  section,
  shownPath,
  skippedSection,
  type Terminal,
} from './terminal-text.js';
import { count, figure, headline, oneLine } from './words.js';

const shownOtherFiles = 10;

/** What moved, what stayed and what else to know. A verified run ends with its statement. */
export function formatSummary(outcome: Result, terminal: Terminal, written: boolean, nextSteps: string[]): string {
  const { bold } = terminal.colors;
  return joinSections([
    [bold(headline(outcome, written))],
    batchSection(outcome, terminal),
    section(bold('Other files that change for these tests:'), otherFileLines(outcome, terminal)),
    section(bold('Not mechanical, so read these in review (--stat marks each file):'), reviewLines(outcome, terminal)),
    keptSection(outcome, terminal, { roots: 5, places: 1 }),
    skippedSection(outcome, terminal),
    notesSection(outcome, terminal),
    nextSteps,
    outcome.verification ? [bold(outcome.verification.statement)] : [],
  ]);
}

function otherFileLines(outcome: Outcome, terminal: Terminal): string[] {
  const lines = changedOutsideSelection(outcome).map(({ path, change }) => {
    const mark = change === 'created' ? ' (new)' : change === 'deleted' ? ' (deleted)' : '';
    return `  ${shownPath(outcome, terminal, path)}${mark}`;
  });
  return atMost(shownOtherFiles, lines, terminal, '--stat');
}

function reviewLines(outcome: Outcome, terminal: Terminal): string[] {
  return reviewOf(outcome).map(({ title, total, files }) => {
    const { location, names } = files[0]!;
    const amount = total > 1 ? `${figure(total)} in ${count(files.length, 'file')}, such as ` : '';
    const place = terminal.colors.dim(`(${shownPath(outcome, terminal, location.file)}:${location.line})`);
    return `  ${title}: ${amount}${oneLine(names[0]!)} ${place}`;
  });
}
