import type { Edit } from '../engine/edits.js';
import type { Outcome } from '../engine/outcome.js';
import type { Location, Reason } from '../engine/result.js';
import { batchHeading } from './batch.js';
import { formatHunks, repositoryPath } from './diff.js';
import { changedOutsideSelection, isWholeFile } from './findings.js';
import { code, fenced, html, prose, table } from './markup.js';
import { extentOf, rootsOf } from './obstacles.js';
import type { Result } from './result.js';
import { reviewOf } from './review.js';
import { count, figure, headline, sentence, staying } from './words.js';

/** GitHub's limit for a comment is 65,536 characters. Counting bytes is safe however it counts them. */
const sizeLimit = 65_536;
const roomForLastLine = 200;
const tableLimit = 10_000;
const shortestUsefulDiff = 600;
const longestMessage = 300;
const shownFilesToReview = 5;
const shownNames = 2;

const size = (text: string): number => Buffer.byteLength(text);

/** A pull request comment: totals, what stays and why, then as many folded diffs as fit. */
export function formatMarkdown(outcome: Result, written = false): string {
  const others = changedOutsideSelection(outcome).map(({ path, change }) => [
    code(repositoryPath(outcome, path)),
    change,
  ]);
  const batch = outcome.batch ? ` --batch ${outcome.batch.size}` : '';
  const blocks = [
    `## testshift: ${headline(outcome, written).replace(/\.$/, '')}`,
    ...(outcome.verification ? [prose(outcome.verification.statement)] : []),
    ...(outcome.edits.length > 0 && !written
      ? [`To apply the changes below, run \`testshift --write${batch}\` on the same files.`]
      : []),
    ...batchBlocks(outcome),
    ...reviewBlocks(outcome),
    ...obstacleBlocks(outcome),
    ...skippedBlocks(outcome),
    ...notesBlocks(outcome),
    ...tableBlocks('Other files that change for these tests', ['File', 'Change'], others),
  ];
  const room = sizeLimit - roomForLastLine - size(blocks.join('\n\n'));
  return `${[...blocks, ...diffBlocks(outcome, room)].join('\n\n')}\n`;
}

function batchBlocks({ batch }: Result): string[] {
  const rows = batch?.suites.map(({ name, file, tests }) => [code(clip(name || file)), figure(tests)]) ?? [];
  return batch ? tableBlocks(batchHeading(batch), ['Suite', 'Tests:'], rows) : [];
}

function someNames(names: string[]): string {
  const rest = names.length - shownNames;
  return (
    names
      .slice(0, shownNames)
      .map((name) => code(clip(name)))
      .join(', ') + (rest > 0 ? ` and ${rest} more` : '')
  );
}

function reviewBlocks(outcome: Outcome): string[] {
  const rows = reviewOf(outcome).map(({ title, total, files }) => {
    const places = files
      .slice(0, shownFilesToReview)
      .map(({ location, names }) => `${place(outcome, { location })}: ${someNames(names)}`);
    const hidden = files.length - places.length;
    const rest = hidden > 0 ? [`and ${count(hidden, 'more file')}`] : [];
    return [title, figure(total), [...places, ...rest].join('<br>')];
  });
  return tableBlocks('Not mechanical, so read these in review', ['Change', 'Count:', 'Where'], rows);
}

export function obstacleBlocks(outcome: Outcome): string[] {
  const rows = rootsOf(outcome).map((root) => {
    const { reason, tests } = root.causes[0]!;
    const what = `**${prose(root.id)}**: ${extentOf(root)}, ${root.tests > 1 ? 'such as ' : ''}${code(clip(tests[0]!))}`;
    return [`${what}<br>${place(outcome, reason)}: ${prose(clip(reason.message))}`, prose(clip(root.hint))];
  });
  return tableBlocks(staying(outcome.totals.kept), ['Why', 'What to do'], rows);
}

export function notesBlocks(outcome: Outcome): string[] {
  return tableBlocks('Notes', ['Where', 'Note', 'What to do'], reasonRows(outcome, outcome.notes));
}

export function skippedBlocks(outcome: Outcome): string[] {
  return tableBlocks('Files left alone', ['Where', 'Why', 'What to do'], reasonRows(outcome, outcome.skipped));
}

/** A heading and as many of the rows as fit one table's share of the comment. */
export function tableBlocks(heading: string, columns: string[], rows: string[][]): string[] {
  if (rows.length === 0) return [];
  let room = tableLimit;
  const shown = rows.filter((row) => (room -= size(row.join(' | ')) + 5) >= 0);
  const hidden = rows.length - shown.length;
  const rest = hidden > 0 ? [`And ${figure(hidden)} more, which \`--format json\` lists.`] : [];
  return [`### ${heading}`, table(columns, shown), ...rest];
}

function reasonRows(outcome: Outcome, reasons: Reason[]): string[][] {
  return reasons.map((reason) => [
    place(outcome, reason),
    prose(clip(sentence(reason.message))),
    prose(clip(reason.hint)),
  ]);
}

function place(outcome: Outcome, { location }: { location: Location }): string {
  return code(repositoryPath(outcome, location.file) + (isWholeFile(location) ? '' : `:${location.line}`));
}

function clip(text: string): string {
  return text.length > longestMessage ? `${[...text].slice(0, longestMessage).join('')}…` : text;
}

/** Every file gets a share of the room, so that one long diff does not push out the others. */
function diffBlocks(outcome: Outcome, room: number): string[] {
  const { edits } = outcome;
  if (edits.length === 0) return [];
  const files = new Map(outcome.files.map((file) => [file.path, file]));
  const title = ({ path }: Edit): string => {
    const { change, tests } = files.get(path)!;
    const moved = tests.filter(({ status }) => status === 'moved').length;
    const detail = moved > 0 ? count(moved, 'test') : change;
    return `<code>${html(repositoryPath(outcome, path))}</code> (${detail})`;
  };

  const shown = edits.slice(0, Math.floor(room / (2 * shortestUsefulDiff)));
  const diffs = shown.map((edit) => ({ title: title(edit), hunks: formatHunks(edit).replace(/\r$/gm, ''), block: '' }));
  // Shortest first: what a short diff leaves of its share goes to the longer ones.
  diffs
    .toSorted((a, b) => a.hunks.length - b.hunks.length)
    .forEach((diff, index) => {
      diff.block = foldedDiff(diff.title, diff.hunks, room / (diffs.length - index) - 2);
      room -= size(diff.block) + 2;
    });
  const blocks = diffs.map(({ block }) => block).filter(Boolean);
  const hidden = edits.length - blocks.length;
  const rest =
    hidden > 0 ? [`No room for ${count(hidden, 'more file')}. Run \`testshift\` to see the whole diff.`] : [];
  return ['### Changes', ...blocks, ...rest];
}

/** The diff, cut at a line to fit the room; or nothing, if not even its frame fits. */
function foldedDiff(title: string, hunks: string, room: number): string {
  const lines = hunks.split('\n').slice(0, -1);
  const render = (shown: number): string => {
    const cut = shown < lines.length ? `\n\nNo room for ${count(lines.length - shown, 'more line')}.` : '';
    const diff = fenced(lines.slice(0, shown).join('\n'), 'diff');
    return `<details><summary>${title}</summary>\n\n${diff}${cut}\n\n</details>`;
  };
  if (size(hunks) <= room && size(render(lines.length)) <= room) return render(lines.length);
  let [fits, tooMany] = [-1, lines.length];
  while (tooMany - fits > 1) {
    const middle = (fits + tooMany) >> 1;
    if (size(render(middle)) <= room) fits = middle;
    else tooMany = middle;
  }
  return fits < 0 ? '' : render(fits);
}
