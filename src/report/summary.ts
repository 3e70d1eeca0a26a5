import { join } from 'node:path';
import type { Outcome } from '../engine/outcome.js';
import { relativePath } from '../engine/paths.js';
import type { Reason } from '../engine/result.js';
import { changedOutsideSelection, isWholeFile, obstaclesOf } from './findings.js';
import type { Result } from './result.js';
import { count, headline, oneLine, staying } from './words.js';

type Paint = (text: string) => string;

export interface Terminal {
  /** Paths are shown from here, so that they can be clicked. */
  cwd: string;
  colors: Record<'bold' | 'dim' | 'green' | 'yellow' | 'red' | 'cyan', Paint>;
}

const shownObstacles = 5;
const shownCauses = 3;
const shownNotes = 5;

/** What moved, what stayed and what else to know. A verified run ends with its statement. */
export function formatSummary(outcome: Result, terminal: Terminal, written: boolean, nextSteps: string[]): string {
  const { bold, yellow } = terminal.colors;
  const others = changedOutsideSelection(outcome).map(({ path, change }) => {
    const mark = change === 'created' ? ' (new)' : change === 'deleted' ? ' (deleted)' : '';
    return `  ${shownPath(outcome, terminal, path)}${mark}`;
  });
  return joinSections([
    [bold(headline(outcome, written))],
    section(bold('Other files that change for these tests:'), others),
    section(yellow(`${staying(outcome.totals.kept)}:`), obstacleLines(outcome, terminal, shownObstacles)),
    skippedSection(outcome, terminal),
    section(bold('Notes:'), reasonLines(outcome, terminal, outcome.notes, shownNotes)),
    nextSteps,
    outcome.verification ? [bold(outcome.verification.statement)] : [],
  ]);
}

export function section(heading: string, lines: string[]): string[] {
  return lines.length > 0 ? [heading, ...lines] : [];
}

export function joinSections(sections: string[][]): string {
  const text = sections
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n');
  // GitHub's runner obeys `::` at the start of a line and `##[` anywhere, on stderr too.
  return text.replace(/^( *):(?=:)/gm, '$1:\u200B').replaceAll('##[', '##\u200B[');
}

export function skippedSection(outcome: Outcome, terminal: Terminal): string[] {
  const files = new Set(outcome.skipped.map(({ location }) => location.file));
  const heading = terminal.colors.yellow(`${count(files.size, 'file')} left alone:`);
  return section(heading, reasonLines(outcome, terminal, outcome.skipped, Infinity));
}

export function obstacleLines(outcome: Outcome, terminal: Terminal, limit: number): string[] {
  const { bold, dim, cyan } = terminal.colors;
  const obstacles = obstaclesOf(outcome);
  const lines = obstacles.slice(0, limit).flatMap(({ id, tests, hint, causes }) => {
    // A second place is worth a line only if it says something else.
    const shown = [...new Set(causes.map(({ reason }) => reason.message))]
      .slice(0, shownCauses)
      .map((message) => causes.find(({ reason }) => reason.message === message)!);
    const hidden = causes.length - shown.length;
    return [
      `  ${bold(id)}: ${count(tests, 'test')}, ${tests > 1 ? 'such as ' : ''}${oneLine(causes[0]!.tests[0]!)}`,
      ...shown.map(({ reason }) => `    ${located(outcome, terminal, reason)}`),
      ...(hidden > 0 ? [dim(`    and ${count(hidden, 'more place')}, which --format json lists`)] : []),
      `    ${cyan('Hint:')} ${oneLine(hint)}`,
    ];
  });
  const hidden = obstacles.length - limit;
  return hidden > 0 ? [...lines, `  and ${count(hidden, 'more reason')}: "testshift status" lists them all.`] : lines;
}

/** Reasons that share a hint are listed together, with the hint once. */
function reasonLines(outcome: Outcome, terminal: Terminal, reasons: Reason[], limit: number): string[] {
  const { dim, cyan } = terminal.colors;
  return [...new Set(reasons.map(({ hint }) => hint))].flatMap((hint) => {
    const group = reasons.filter((reason) => reason.hint === hint);
    return [
      ...group.slice(0, limit).map((reason) => `  ${located(outcome, terminal, reason)}`),
      ...(group.length > limit ? [dim(`  and ${group.length - limit} more, which --format json lists`)] : []),
      ...(hint ? [`    ${cyan('Hint:')} ${oneLine(hint)}`] : []),
    ];
  });
}

function located(outcome: Outcome, terminal: Terminal, { location, message }: Reason): string {
  const position = isWholeFile(location) ? '' : `:${location.line}:${location.column}`;
  const place = `${shownPath(outcome, terminal, location.file)}${position}:`;
  return `${terminal.colors.dim(place)} ${oneLine(message)}`;
}

function shownPath({ root }: Outcome, { cwd }: Terminal, path: string): string {
  return oneLine(relativePath(cwd, join(root, path))) || '.';
}
