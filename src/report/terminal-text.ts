// The sections that the summary and `status` both print.
import { join } from 'node:path';
import type { Outcome } from '../engine/outcome.js';
import { relativePath } from '../engine/paths.js';
import { isLasting, type Reason } from '../engine/result.js';
import { isWholeFile } from './findings.js';
import { extentOf, type Obstacle, rootsOf } from './obstacles.js';
import { count, figure, oneLine, staying } from './words.js';

type Paint = (text: string) => string;

export interface Terminal {
  /** Paths are shown from here, so that they can be clicked. */
  cwd: string;
  colors: Record<'bold' | 'dim' | 'green' | 'yellow' | 'red' | 'cyan', Paint>;
}

const shownNotes = 3;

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

/** At most `limits.roots` roots that can be mended, each with some of its places, then the rest. A hint comes once. */
export function keptSection(outcome: Outcome, terminal: Terminal, limits: { roots: number; places: number }): string[] {
  const roots = rootsOf(outcome);
  const mendable = roots.filter((root) => !isLasting(root));
  const hidden = mendable.length - limits.roots;
  const linesOf = (root: Obstacle, places: number): string[] => [
    ...rootLines(outcome, terminal, root, places),
    ...(roots.find(({ hint }) => hint === root.hint) === root ? hintLines(terminal, root.hint) : []),
  ];
  return section(terminal.colors.yellow(`${staying(outcome.totals.kept)}:`), [
    ...mendable.slice(0, limits.roots).flatMap((root) => linesOf(root, limits.places)),
    ...(hidden > 0 ? [`  and ${count(hidden, 'more cause')}: "testshift status" lists them all.`] : []),
    ...roots.filter(isLasting).flatMap((root) => linesOf(root, 1)),
  ]);
}

function rootLines(outcome: Outcome, terminal: Terminal, root: Obstacle, places: number): string[] {
  const { bold, dim } = terminal.colors;
  const { id, tests, causes } = root;
  const share = (names: string[]): string =>
    causes.length > 1 && names.length > 1 ? dim(` (${count(names.length, 'test')})`) : '';
  return [
    `  ${bold(id)}: ${extentOf(root)}, ${tests > 1 ? 'such as ' : ''}${oneLine(causes[0]!.tests[0]!)}`,
    ...causes
      .slice(0, places)
      .map(({ reason, tests: names }) => `    ${located(outcome, terminal, reason)}${share(names)}`),
  ];
}

export function skippedSection(outcome: Outcome, terminal: Terminal): string[] {
  const files = new Set(outcome.skipped.map(({ location }) => location.file));
  const heading = terminal.colors.yellow(`${count(files.size, 'file')} left alone:`);
  return section(heading, reasonLines(outcome, terminal, outcome.skipped, Infinity));
}

export function notesSection(outcome: Outcome, terminal: Terminal): string[] {
  return section(terminal.colors.bold('Notes:'), reasonLines(outcome, terminal, outcome.notes, shownNotes));
}

/** Reasons that share a hint are listed together, with the hint once. */
function reasonLines(outcome: Outcome, terminal: Terminal, reasons: Reason[], limit: number): string[] {
  return [...new Set(reasons.map(({ hint }) => hint))].flatMap((hint) => {
    const lines = reasons.filter((one) => one.hint === hint).map((one) => `  ${located(outcome, terminal, one)}`);
    return [...atMost(limit, lines, terminal, '--format json'), ...hintLines(terminal, hint)];
  });
}

/** The first lines, and then a count of the rest. A single line over the limit takes no more room than that would. */
export function atMost(limit: number, lines: string[], { colors }: Terminal, listedBy: string): string[] {
  if (lines.length <= limit + 1) return lines;
  const indent = /^ */.exec(lines[0]!)![0];
  const rest = `${indent}and ${figure(lines.length - limit)} more, which ${listedBy} lists`;
  return [...lines.slice(0, limit), colors.dim(rest)];
}

function hintLines({ colors }: Terminal, hint: string): string[] {
  return hint ? [`    ${colors.cyan('Hint:')} ${oneLine(hint)}`] : [];
}

function located(outcome: Outcome, terminal: Terminal, { location, message }: Reason): string {
  const position = isWholeFile(location) ? '' : `:${location.line}:${location.column}`;
  const place = `${shownPath(outcome, terminal, location.file)}${position}:`;
  return `${terminal.colors.dim(place)} ${oneLine(message)}`;
}

export function shownPath({ root }: Outcome, { cwd }: Terminal, path: string): string {
  return oneLine(relativePath(cwd, join(root, path))) || '.';
}
