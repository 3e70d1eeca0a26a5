import type { Counts, Outcome } from '../engine/outcome.js';
import { batchesLeft } from './batch.js';
import { notesBlocks, obstacleBlocks, skippedBlocks, tableBlocks } from './markdown.js';
import { code } from './markup.js';
import { type Obstacle, obstaclesOf, rootsOf } from './obstacles.js';
import type { Result } from './result.js';
import { joinSections, keptSection, notesSection, section, skippedSection, type Terminal } from './terminal-text.js';
import { allTests, count, figure, oneLine, percent } from './words.js';

const barWidth = 20;

/** The notes that hold whether or not anything is moved. The others tell what to do after a write. */
const standingNotes = ['excluded', 'swift-version', 'guessed-targets', 'unreadable-manifest', 'swift-testing-package'];

function withStandingNotes(outcome: Outcome): Outcome {
  return { ...outcome, notes: outcome.notes.filter(({ id }) => standingNotes.includes(id)) };
}

/** What `testshift status` calls the counts: there, nothing is being moved. */
function progressOf(counts: Counts): Record<'total' | 'migrated' | 'ready' | 'kept', number> {
  return { total: allTests(counts), migrated: counts.alreadyMoved, ready: counts.moved, kept: counts.kept };
}

/** Cells for migrated, ready and kept tests. A part that has any tests gets at least one. */
function bar({ alreadyMoved, moved, kept }: Counts): string[] {
  const parts = [alreadyMoved, moved, kept];
  const widths = parts.map((part) => Math.ceil((barWidth * part) / (alreadyMoved + moved + kept)));
  widths[widths.indexOf(Math.max(...widths))]! -= widths.reduce((sum, width) => sum + width) - barWidth;
  return ['█', '▒', '·'].map((cell, index) => cell.repeat(widths[index]!));
}

function statusHeadline({ totals }: Outcome): string {
  const { total, migrated } = progressOf(totals);
  if (total === 0) return 'Found no tests';
  return `${figure(migrated)} of ${count(total, 'test')} migrated (${percent(migrated, total)})`;
}

export function formatStatus(outcome: Result, terminal: Terminal): string {
  const { bold, green, cyan, yellow } = terminal.colors;
  const { targets, totals } = outcome;
  const digits = String(targets.reduce((most, target) => Math.max(most, allTests(target)), 0)).length;
  const cell = (text: number | string): string => String(text).padStart(Math.max(digits, 'migrated'.length));
  const rows = targets.map((target) => {
    const { total, migrated, ready, kept } = progressOf(target);
    const [done = '', next = '', stuck = ''] = bar(target);
    const share = percent(migrated, total).padStart(4);
    const cells = [migrated, ready, kept].map(cell).join(' ');
    return `  ${green(done)}${cyan(next)}${yellow(stuck)} ${share}  ${cells}  ${oneLine(target.name)}`;
  });
  const heading = `${' '.repeat(barWidth + 7)}${green('█ migrated')}  ${cyan('▒ ready')}   ${yellow('· kept')}`;
  return joinSections([
    [bold(`${statusHeadline(outcome)}.`)],
    section(heading, rows),
    keptSection(outcome, terminal, { roots: Infinity, places: 5 }),
    skippedSection(outcome, terminal),
    notesSection(withStandingNotes(outcome), terminal),
    totals.moved > 0
      ? [
          `${count(totals.moved, 'test')} can move now: "testshift" previews that, and --write applies it.`,
          ...batchesLeft(outcome, (command) => `"${command}"`),
        ]
      : [],
  ]);
}

export function formatStatusMarkdown(outcome: Result): string {
  const rows = outcome.targets.map((target) => {
    const { total, migrated, ready, kept } = progressOf(target);
    const progress = `${code(bar(target).join(''))} ${percent(migrated, total)}`;
    return [code(target.name), progress, ...[migrated, ready, kept].map(figure)];
  });
  const blocks = [
    `## testshift: ${statusHeadline(outcome)}`,
    ...tableBlocks('Progress', ['Target', 'Progress', '█ Migrated:', '▒ Ready:', '· Kept:'], rows),
    ...batchesLeft(outcome, code),
    ...obstacleBlocks(outcome),
    ...skippedBlocks(outcome),
    ...notesBlocks(withStandingNotes(outcome)),
  ];
  return `${blocks.join('\n\n')}\n`;
}

function toJson({ causes, ...obstacle }: Obstacle): object {
  return {
    ...obstacle,
    causes: causes.map(({ reason: { message, location }, tests }) => ({ message, location, tests })),
  };
}

export function formatStatusJson(outcome: Result): string {
  const status = {
    schemaVersion: 1,
    root: outcome.root,
    totals: progressOf(outcome.totals),
    targets: outcome.targets.map((target) => ({ name: target.name, ...progressOf(target) })),
    batches: outcome.batches,
    reasons: obstaclesOf(outcome).map(toJson),
    roots: rootsOf(outcome).map(toJson),
    skipped: outcome.skipped,
    notes: withStandingNotes(outcome).notes,
  };
  return `${JSON.stringify(status, undefined, 2)}\n`;
}
