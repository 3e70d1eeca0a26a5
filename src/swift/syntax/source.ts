import type { Location } from '../../engine/result.js';
import { firstIndexWhere, groupBy } from '../collections.js';
import { type Declaration, declarationsIn } from './declarations.js';
import { SwiftSyntaxError, tokenize } from './lexer.js';
import { type Span, statementsOf } from './statements.js';
import type { Token } from './tokens.js';

/** A block comment, which may hold others. */
export const COMMENT = String.raw`/\*(?:[^*/]|\*(?!/)|/(?!\*)|/\*[^*]*\*/)*\*/`;

const LEADING_COMMENT = new RegExp(`^([ \\t]*)${COMMENT}[ \\t]*$`);

/** Enough to look for comments in: one-line strings are emptied. */
export function withoutStrings(code: string): string {
  return code.replace(/\/\/.*|\/\*.*?\*\/|"(?:\\.|[^"\\\n])*"/g, (found) => (found.startsWith('"') ? '""' : found));
}

/** Lines and columns of a text. */
export class Lines {
  private starts: number[] | undefined;

  constructor(
    readonly path: string,
    readonly text: string,
  ) {}

  locate(offset: number): Location {
    if (!this.starts) {
      this.starts = [0];
      for (let at = this.text.indexOf('\n'); at >= 0; at = this.text.indexOf('\n', at + 1)) this.starts.push(at + 1);
    }
    const line = firstIndexWhere(this.starts, (start) => start > offset);
    return { file: this.path, line, column: offset - (this.starts[line - 1] ?? 0) + 1 };
  }

  slice({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  lineStart(offset: number): number {
    return offset === 0 ? 0 : this.text.lastIndexOf('\n', offset - 1) + 1;
  }

  /** The offset of the line break that ends the line, or the end of the text. */
  lineEnd(offset: number): number {
    const end = this.text.indexOf('\n', offset);
    return end < 0 ? this.text.length : end;
  }

  indentAt(offset: number): string {
    const start = this.lineStart(offset);
    let end = start;
    while (this.text[end] === ' ' || this.text[end] === '\t') end += 1;
    return this.text.slice(start, end);
  }

  startsLine(offset: number): boolean {
    return this.lineStart(offset) + this.indentAt(offset).length === offset;
  }

  isOneLine(span: Span): boolean {
    return this.lineEnd(span.start) >= span.end;
  }

  /** The span with the comment lines directly above it and a comment that ends its last line. */
  withComments(span: Span): Span {
    let { start, end } = span;
    if (/^\s*\/\//.test(this.text.slice(end, this.lineEnd(end)))) end = this.lineEnd(end);
    const lead = LEADING_COMMENT.exec(this.text.slice(this.lineStart(start), start));
    if (lead) start = this.lineStart(start) + (lead[1]?.length ?? 0);
    while (this.startsLine(start) && this.lineStart(start) > 0) {
      const aboveEnd = this.lineStart(start) - 1;
      const above = this.text.slice(this.lineStart(aboveEnd), aboveEnd).trim();
      const opener = above.endsWith('*/') ? this.text.lastIndexOf('/*', aboveEnd - 3) : -1;
      if (/^\/\/(?!\s*MARK:)/.test(above)) start = this.lineStart(aboveEnd) + this.indentAt(aboveEnd).length;
      else if (opener > 0 && this.startsLine(opener)) start = opener;
      else break;
    }
    return { start, end };
  }

  /** The comments above a declaration, and on its first line. */
  commentsOn(span: Span, headEnd: number): string {
    const line = withoutStrings(this.text.slice(headEnd, this.lineEnd(headEnd)));
    return `${withoutStrings(this.text.slice(this.withComments(span).start, headEnd))}\n${/\/[/*].*/.exec(line)?.[0] ?? ''}`;
  }
}

export class SourceFile extends Lines {
  readonly root: Token;
  readonly declarations: Declaration[];
  private readonly cached: { imports?: Declaration[]; modules?: string[]; indentUnit?: string } = {};

  constructor(path: string, text: string) {
    super(path, text);
    this.root = tokenize(text);
    this.declarations = declarationsIn(this.root);
  }

  get imports(): readonly Declaration[] {
    return (this.cached.imports ??= this.declarations.filter(({ kind }) => kind === 'import'));
  }

  get importedModules(): readonly string[] {
    return (this.cached.modules ??= this.imports.map(({ name }) => name.split('.')[0] ?? name));
  }

  /** One level of indentation, as most of the file's members have it. */
  get indentUnit(): string {
    return (this.cached.indentUnit ??= this.measureIndent() ?? '    ');
  }

  private measureIndent(): string | undefined {
    const steps = this.declarations.flatMap(({ body, start }) => {
      const lines = body ? statementsOf(body).filter(({ first }) => first.startsLine && first.kind !== 'pound') : [];
      return lines.slice(0, 20).map((line) => this.indentAt(line.start).slice(this.indentAt(start).length));
    });
    const counted = [
      ...groupBy(
        steps.filter((step) => step !== ''),
        (step) => step,
      ),
    ];
    return counted.sort((one, other) => other[1].length - one[1].length)[0]?.[0];
  }
}

/** Throws `SwiftSyntaxError` on unbalanced brackets, strings or comments. */
export function parseSource(text: string, path = ''): SourceFile {
  return new SourceFile(path, text);
}

/** Nothing for a text that does not lex. */
export function tryParsing(text: string, path = ''): SourceFile | undefined {
  try {
    return new SourceFile(path, text);
  } catch (error) {
    if (error instanceof SwiftSyntaxError) return undefined;
    throw error;
  }
}

/** Reads no further than the last import, if the text up to there stands alone. */
export function importsOf(text: string): SourceFile {
  const last = [...text.matchAll(/^[ \t@\w]*\bimport .*\n?\n?/gm)].at(-1);
  try {
    return new SourceFile('', last ? text.slice(0, last.index + last[0].length) : text);
  } catch (error) {
    if (error instanceof SwiftSyntaxError) return new SourceFile('', text);
    throw error;
  }
}
