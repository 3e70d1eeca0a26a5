// Reads and writes the marked block that holds the support code.
import { posix } from 'node:path';
import type { Module } from '../project/module.js';
import { type Piece, PIECE_MARK } from './piece.js';
import { pieces } from './pieces.js';

export const SUPPORT_NAME = 'TestshiftSupport';
export const SUPPORT_FILE = `${SUPPORT_NAME}.swift`;

/** Whether it is the target in which a package keeps its support code. */
export function isSupportTarget({ origin, isTest, declaredName }: Module): boolean {
  return origin === 'package' && !isTest && declaredName.endsWith(SUPPORT_NAME);
}

const BEGIN = '// testshift:support:begin';
const END = '// testshift:support:end';
const HEADER = `${BEGIN} (format 1)
// What these tests need and Swift Testing lacks. testshift adds a piece when a test starts to use it, removes it
// when none does, and never rewrites one that you have edited.`;

/** `swift build` compiles a package's support target too, also with a toolchain or for a platform that runs no tests. */
const GUARD = { start: '#if compiler(>=6.0) && canImport(Testing)', end: '#endif // canImport(Testing)' };

/** The comment that turns a tool off for the rest of a file, by the name of its configuration file. */
const EXEMPTIONS = new Map([
  ['.swiftlint.yml', '// swiftlint:disable all'],
  ['.swiftformat', '// swiftformat:disable all'],
]);

/** Splits a file into the user's code and the generated support block, if it has one. */
export function cutSupport(text: string): { rest: string; block: string | undefined } {
  const start = text.indexOf(BEGIN);
  const end = start < 0 ? -1 : text.indexOf(END, start);
  if (end < 0 || (start > 0 && text[start - 1] !== '\n')) return { rest: text, block: undefined };
  const [before, after] = [
    text.slice(0, start).replace(/\n\n$/, '\n'),
    text.slice(end + END.length).replace(/^\n/, ''),
  ];
  return { rest: before + after, block: text.slice(start, end + END.length) };
}

export function attachSupport(rest: string, block: string | undefined): string {
  if (block === undefined) return rest;
  return rest.trim() === '' ? `${block}\n` : `${rest.replace(/\n?$/, '\n')}\n${block}\n`;
}

/** The block as a build with tests sees it. */
export function withoutGuard(block: string): string {
  return block.replace(GUARD.start, '').replace(GUARD.end, '');
}

/** The code of each piece, by id. */
export function readPieces(block: string): Map<string, string> {
  const sections = withoutGuard(block).slice(0, -END.length).split(`\n${PIECE_MARK}`).slice(1);
  return new Map(
    sections.map((section) => [
      section.slice(0, section.indexOf('\n')).trim(),
      section.slice(section.indexOf('\n')).trim(),
    ]),
  );
}

/** The pieces in a block that this version knows. */
export function piecesIn(block: string | undefined): Piece[] {
  if (block === undefined) return [];
  const stored = readPieces(block);
  return pieces.filter(({ id }) => stored.has(id));
}

/** Generated code follows no project's style, so the linters and formatters that a project has are told to pass it by. */
export function exemptionsFor(files: readonly string[]): string[] {
  return [...EXEMPTIONS].flatMap(([name, line]) => (files.some((path) => posix.basename(path) === name) ? line : []));
}

export function writeBlock(
  contents: ReadonlyMap<string, string>,
  imports: readonly string[],
  { exemptions = [], isOwnTarget = false }: { exemptions?: readonly string[]; isOwnTarget?: boolean } = {},
): string | undefined {
  // A target needs a file, even when no test needs the target any more.
  if (contents.size === 0 && !isOwnTarget) return undefined;
  const code = [imports.join('\n'), ...[...contents].map(([id, text]) => `${PIECE_MARK}${id}\n\n${text}`)];
  const parts = [[HEADER, ...exemptions].join('\n'), ...(isOwnTarget ? [GUARD.start, ...code, GUARD.end] : code), END];
  return parts.filter((part) => part !== '').join('\n\n');
}

/** The block without its other pieces. */
export function withOnly(ids: ReadonlySet<string>, block: string): string | undefined {
  const head = block.slice(0, block.indexOf(PIECE_MARK)).split('\n');
  return writeBlock(
    new Map([...readPieces(block)].filter(([id]) => ids.has(id))),
    head.filter((line) => line !== '' && !line.startsWith('//') && line !== GUARD.start),
    {
      exemptions: [...EXEMPTIONS.values()].filter((line) => head.includes(line)),
      isOwnTarget: head.includes(GUARD.start),
    },
  );
}
