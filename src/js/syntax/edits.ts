import { ts } from 'ts-morph';
import { lineEnd, lineStart, type Source } from './source.js';

type Render = () => string;

const strayBlankLines: [RegExp, string][] = [
  [/\n{3,}/g, '\n\n'],
  [/\{\n\n/g, '{\n'],
  [/\n\n(?=[ \t]*\})/g, '\n'],
];

interface Edit {
  start: number;
  end: number;
  render: Render;
  order: number;
  isRendering: boolean;
}

/**
 * Replacements over one file's original text. Each is rendered only when its text is asked for, and can ask for the
 * edited text of any other range, so rules compose without knowing of each other, and code can move.
 */
export class Edits {
  private readonly edits: Edit[] = [];
  private isSorted = true;
  /** The ranges that the replacement being rendered has taken over. */
  private carried: [number, number][] = [];
  /** Stands for a line end inside a template or string, so that indenting code never changes a value. */
  private readonly literalLineEnd: string;
  private readonly original: string;

  constructor(private readonly source: Source) {
    let code = 0xe000;
    while (source.text.includes(String.fromCharCode(code))) code++;
    this.literalLineEnd = String.fromCharCode(code);
    let masked = '';
    for (const literal of source.literals) {
      const start = literal.getStart(source.ast);
      const text = source.text.slice(start, literal.end);
      if (!text.includes('\n')) continue;
      masked += source.text.slice(masked.length, start) + text.replaceAll('\n', this.literalLineEnd);
    }
    this.original = masked + source.text.slice(masked.length);
  }

  /** Replaces a node. Comments in the parts that `render` does not carry over are put in front. */
  replace(node: ts.Node, render: Render | string): void {
    const text = typeof render === 'string' ? () => render : render;
    this.replaceRange(node.getStart(), node.end, () => this.keepingComments(node, text));
  }

  /** Replaces a node with text that is laid out as if it began in the first column. */
  replaceLines(node: ts.Node, render: Render): void {
    this.replace(node, () => render().replace(/\n(?=.)/g, `\n${this.indentationAt(node.getStart())}`));
  }

  replaceRange(start: number, end: number, render: Render | string): void {
    const text = typeof render === 'string' ? () => render : render;
    this.edits.push({ start, end, render: text, order: this.edits.length, isRendering: false });
    this.isSorted = false;
  }

  /** Removes a statement, modifier or decorator, and its line if nothing else is on it. Comments stay. */
  remove(node: ts.Node): void {
    const { original } = this;
    const comments = this.commentsBetween(node.getStart(), node.end);
    if (comments.length > 0) return this.replace(node, '');
    const start = node.getStart();
    // What follows takes its place, so that the edit stays inside the declaration.
    if (!ts.isStatement(node))
      return this.replaceRange(start, node.end + /^\s*/.exec(original.slice(node.end, node.parent.end))![0].length, '');
    const end = node.end + /^[ \t]*/.exec(original.slice(node.end, lineEnd(original, node.end)))![0].length;
    const isAlone = original[end] === '\n' && original.slice(lineStart(original, start), start).trim() === '';
    if (isAlone) this.removeLines(lineStart(original, start), end + 1);
    else this.replaceRange(start, end, '');
  }

  /** Removes a statement with the line end before it, so that the edit stays with the statement if that is moved. */
  removeLine(node: ts.Node): void {
    const start = node.getStart();
    if (start === 0 || !this.startsLine(start) || this.original[node.end] !== '\n') return this.remove(node);
    const above = lineStart(this.original, start) - 1;
    const isBetweenBlanks = this.original[above - 1] === '\n' && this.original[node.end + 1] === '\n';
    this.replaceRange(isBetweenBlanks ? above - 1 : above, node.end, '');
  }

  /** Replaces a declaration together with its comments. */
  replaceWithComments(node: ts.Node, render: Render): void {
    const { start, end } = this.extentOf(node);
    this.replaceRange(start, end, render);
  }

  /** Replaces a run of statements with text that is laid out as if it began in the first column. */
  replaceThrough(first: ts.Node, last: ts.Node, render: Render): void {
    const start = first.getStart();
    this.replaceRange(start, this.extentOf(last).end, () =>
      render().replace(/\n(?=.)/g, `\n${this.indentationAt(start)}`),
    );
  }

  /** Puts statements, with their comments, in another order. */
  reorder(statements: readonly ts.Statement[], order: readonly ts.Statement[]): void {
    const isMoved = (statement: ts.Statement, index: number): boolean => statement !== order[index];
    const [first, last] = [statements.findIndex(isMoved), statements.findLastIndex(isMoved)];
    if (first < 0) return;
    this.replaceRange(this.extentOf(statements[first]!).start, this.extentOf(statements[last]!).end, () => {
      const places = statements.slice(first, last + 1);
      const guardAbove = (statement: ts.Statement): string =>
        statement === places[0] ? '' : this.guardIn(statements[statements.indexOf(statement) - 1]!);
      let result = '';
      order.slice(first, last + 1).forEach((statement, index) => {
        const [whole, guard] = [this.withComments(statement), this.guardIn(statement)];
        const own = guard && whole.endsWith(guard) ? whole.slice(0, -guard.length) : whole;
        const isExposed =
          index > 0 && !guardAbove(statement) && !result.endsWith(';') && /^[([`]/.test(statement.getText());
        const code = isExposed ? own.replace(/^(\s|\/\/.*|\/\*[^]*?\*\/)*/, '$&;') : own;
        // Each place keeps the space above it.
        const place = places[index]!;
        const [space] = /^\s*/.exec(guardAbove(place) + this.original.slice(this.extentOf(place).start, place.end))!;
        if (own) result += space + (guardAbove(statement) + code).trimStart();
      });
      return result + this.guardIn(places.at(-1)!);
    });
  }

  /** The end of a statement whose semicolon starts the next one's line, and is there for that one's opening bracket. */
  private guardIn(statement: ts.Statement): string {
    const { end } = statement;
    if (this.original[end - 1] !== ';' || !this.startsLine(end - 1)) return '';
    return this.original.slice(lineEnd(this.original, statement.getLastToken()!.pos), end);
  }

  /** Statements with their comments, laid out from the first column. */
  flushLines(statements: readonly ts.Statement[]): string {
    return statements
      .map((statement) => this.flush(this.withComments(statement), statement))
      .join('')
      .trim();
  }

  /** Text that stands on the node's line, laid out as if that began in the first column. */
  flush(text: string, node: ts.Node): string {
    return dedent(text, this.indentationAt(node.getStart()));
  }

  private withComments(node: ts.Node): string {
    const { start, end } = this.extentOf(node);
    return this.slice(start, end);
  }

  /** Removes a declaration together with its comments, which `lift` has put elsewhere. */
  removeLifted(node: ts.Node): void {
    const { start, end } = this.extentOf(node);
    this.replaceRange(start, end, '');
  }

  /** Removes items from a list, with their commas. */
  removeItems(list: ts.NodeArray<ts.Node>, items: readonly ts.Node[]): void {
    const cut = (start: number, end: number): void =>
      this.replaceRange(start, end, this.commentsBetween(start, end).map(asInlineComment).join(''));
    const lastKept = list.findLastIndex((item) => !items.includes(item));
    for (let index = 0; index < lastKept; index++) {
      if (items.includes(list[index]!)) cut(list[index]!.getStart(), list[index + 1]!.getStart());
    }
    if (lastKept < 0) cut(list[0]!.getStart(), list.end);
    else if (lastKept < list.length - 1) cut(list[lastKept]!.end, list.at(-1)!.end);
  }

  /** Puts lines above a top-level statement and its comments. */
  insertAbove(node: ts.Node, render: Render): void {
    const { start, end } = this.extentOf(node);
    this.replaceRange(start, end, () => this.slice(start, end).replace(/^\s*/, (space) => `${space}${render()}\n\n`));
  }

  text(node: ts.Node): string {
    return this.slice(node.getStart(), node.end);
  }

  /** A node's text, laid out as if its line began in the first column. */
  flushText(node: ts.Node): string {
    return this.flush(this.text(node), node);
  }

  /** What is between a block's braces, laid out from the first column. */
  inside(block: ts.Block): string {
    const text = this.slice(block.getStart() + 1, block.end - 1);
    const first = block.statements.find((one) => this.startsLine(one.getStart()));
    const indentation = first ? this.indentationAt(first.getStart()) : (/\n([ \t]*)\S/.exec(text)?.[1] ?? '');
    return dedent(text, indentation).trim();
  }

  /** New text for a declaration that goes elsewhere, with its comments, and a blank line first if it had one. */
  lift(node: ts.Node, render: Render): string {
    const { start, end } = this.extentOf(node);
    this.carried.push([start, end]);
    const above = dedent(this.original.slice(start, node.getStart()), this.indentationAt(node.getStart()));
    const after = this.commentsBetween(node.end, end).map((comment) => ` ${comment}`);
    const blankLine = /^[ \t]*\n\s*\n/.test(above) ? '\n' : '';
    return blankLine + above.trimStart() + this.keepingComments(node, render, true) + after.join('');
  }

  /** The comments after a class's or object's last member. */
  closingComments(container: ts.Node, last: ts.Node | undefined): string {
    if (!last) return '';
    const start = this.extentOf(last).end;
    this.carried.push([start, container.end]);
    return this.commentsBetween(start, container.end).join('\n');
  }

  slice(start: number, end: number): string {
    if (!this.isSorted) this.edits.sort((a, b) => a.start - b.start || b.end - a.end || b.order - a.order);
    this.isSorted = true;
    const carried = this.carried;
    carried.push([start, end]);
    let text = '';
    let offset = start;
    for (let index = this.firstFrom(start); this.edits[index] && this.edits[index]!.start < end; index++) {
      const edit = this.edits[index]!;
      if (edit.isRendering || edit.end > end || edit.end <= offset) continue;
      // Two removals can both claim the blank between them.
      if (edit.start < offset && edit.end > offset && this.original.slice(edit.start, offset).trim()) continue;
      edit.isRendering = true;
      this.carried = [];
      text += this.original.slice(offset, edit.start) + edit.render();
      this.carried = carried;
      edit.isRendering = false;
      offset = edit.end;
    }
    return text + this.original.slice(offset, end);
  }

  /** The whole edited file, without blank lines that removals left where the author had none. */
  toString(): string {
    let text = this.slice(0, this.original.length);
    for (const [pattern, tidied] of strayBlankLines)
      if (this.original.search(pattern) < 0) text = text.replace(pattern, tidied);
    return text.replaceAll(this.literalLineEnd, '\n');
  }

  indentationAt(offset: number): string {
    return /^[ \t]*/.exec(this.original.slice(lineStart(this.original, offset), offset))![0];
  }

  /** What stands before the node on its first line, and after it on its last. */
  restOfLines(node: ts.Node): [before: string, after: string] {
    const { original } = this;
    return [
      original.slice(lineStart(original, node.getStart()), node.getStart()),
      original.slice(node.end, lineEnd(original, node.end)),
    ];
  }

  startsLine(offset: number): boolean {
    return lineStart(this.original, offset) + this.indentationAt(offset).length === offset;
  }

  /** Where lines go from between two blank lines, or from the top of the file, a blank line goes with them. */
  private removeLines(start: number, end: number): void {
    const followsBlank = start === 0 || this.original.slice(start - 2, start) === '\n\n';
    this.replaceRange(start, followsBlank && this.original[end] === '\n' ? end + 1 : end, '');
  }

  /** A declaration with the comments above it, and the comma and comments that end its last line. */
  private extentOf(node: ts.Node): { start: number; end: number } {
    const afterComments = (offset: number): number =>
      ts.getTrailingCommentRanges(this.original, offset)?.at(-1)?.end ?? offset;
    const comma = ts.isObjectLiteralExpression(node.parent)
      ? /^[ \t]*,/.exec(this.original.slice(node.end, node.end + 80))
      : null;
    // A file's opening comment is about the file.
    const start = node.pos === 0 ? node.getStart() : afterComments(node.pos);
    return { start, end: afterComments(node.end + (comma?.[0].length ?? 0)) };
  }

  private keepingComments(node: ts.Node, render: Render, isFlush = false): string {
    const outer = this.carried;
    const carried: [number, number][] = (this.carried = []);
    const text = render();
    this.carried = outer;
    const [start, end] = [node.getStart(), node.end];
    const comments: string[] = [];
    let offset = start;
    for (const [from, to] of [...carried.sort((a, b) => a[0] - b[0]), [end, end] as const]) {
      if (from > offset) comments.push(...this.commentsBetween(offset, Math.min(from, end)));
      if (from < end) offset = Math.max(offset, to);
      else break;
    }
    if (comments.length === 0) return text;
    if (!isFlush && !this.startsLine(start)) return comments.map(asInlineComment).join('') + text;
    return [...comments, text].join(`\n${isFlush ? '' : this.indentationAt(start)}`);
  }

  private commentsBetween(start: number, end: number): string[] {
    const text = this.source.text.slice(start, end);
    if (!/\/[/*]/.test(text)) return [];
    const scanner = ts.createScanner(ts.ScriptTarget.Latest, false, ts.LanguageVariant.Standard, text);
    const comments: string[] = [];
    for (let kind = scanner.scan(); kind !== ts.SyntaxKind.EndOfFileToken; kind = scanner.scan()) {
      if (kind === ts.SyntaxKind.SingleLineCommentTrivia || kind === ts.SyntaxKind.MultiLineCommentTrivia) {
        comments.push(dedent(scanner.getTokenText(), this.indentationAt(start + scanner.getTokenStart())));
      }
    }
    return comments;
  }

  private firstFrom(offset: number): number {
    let [low, high] = [0, this.edits.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.edits[middle]!.start < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** In the middle of a line, a line end could end a `return`, so every comment becomes a block on one line. */
function asInlineComment(comment: string): string {
  const block = comment.startsWith('//') ? `/* ${comment.slice(2).trim().replaceAll('*/', '* /')} */` : comment;
  return `${block.replace(/\s*\n\s*/g, ' ')} `;
}

function dedent(text: string, indentation: string): string {
  return text.replace(new RegExp(`\\n[ \\t]{0,${indentation.length}}`, 'g'), '\n');
}
