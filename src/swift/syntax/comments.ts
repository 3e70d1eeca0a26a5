import { firstIndexWhere } from '../collections.js';
import type { SourceFile } from './source.js';
import type { Span } from './statements.js';
import type { Token } from './tokens.js';

/** The end of the block comment that starts at an offset. Such comments nest. */
function blockEnd(text: string, start: number): number {
  const marks = /\/\*|\*\//g;
  marks.lastIndex = start;
  for (let depth = 0, mark = marks.exec(text); mark; mark = marks.exec(text)) {
    depth += mark[0] === '/*' ? 1 : -1;
    if (depth === 0) return marks.lastIndex;
  }
  return text.length;
}

/** The token that holds an offset, brackets aside. */
function tokenAt({ children }: Token, offset: number): Token | undefined {
  const token = children[firstIndexWhere(children, ({ end }) => end > offset)];
  if (!token || token.start > offset) return undefined;
  return token.kind === 'group' ? tokenAt(token, offset) : token;
}

/** The comments in a span that starts and ends between tokens. */
export function commentsIn(source: SourceFile, { start, end }: Span): Span[] {
  const text = source.text.slice(start, end);
  if (!/\/[/*]/.test(text)) return [];
  const comments: Span[] = [];
  const opener = /\/[/*]/g;
  for (let found = opener.exec(text); found; found = opener.exec(text)) {
    const at = start + found.index;
    const token = tokenAt(source.root, at);
    const stop = token?.end ?? (found[0] === '//' ? source.lineEnd(at) : blockEnd(source.text, at));
    if (!token) comments.push({ start: at, end: stop });
    opener.lastIndex = stop - start;
  }
  return comments;
}
