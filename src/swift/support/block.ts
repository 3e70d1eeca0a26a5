// Reads and writes the marked block that holds the support code.
export const SUPPORT_FILE = 'TestshiftSupport.swift';

const BEGIN = '// testshift:support:begin';
const END = '// testshift:support:end';
export const PIECE_MARK = '// MARK: testshift:';
const HEADER = `${BEGIN} (format 1)
// What these tests need and Swift Testing lacks. testshift adds a piece when a test starts to use it, removes it
// when none does, and never rewrites one that you have edited.`;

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

/** The code of each piece, by id. */
export function readPieces(block: string): Map<string, string> {
  const sections = block.slice(0, -END.length).split(`\n${PIECE_MARK}`).slice(1);
  return new Map(
    sections.map((section) => [
      section.slice(0, section.indexOf('\n')).trim(),
      section.slice(section.indexOf('\n')).trim(),
    ]),
  );
}

export function writeBlock(pieces: ReadonlyMap<string, string>, imports: readonly string[]): string | undefined {
  if (pieces.size === 0) return undefined;
  const sections = [...pieces].map(([id, code]) => `${PIECE_MARK}${id}\n\n${code}`);
  return [HEADER, imports.join('\n'), ...sections, END].filter((part) => part !== '').join('\n\n');
}
