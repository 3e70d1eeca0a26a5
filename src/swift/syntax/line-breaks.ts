// Breaks long lines at the places where a formatter would.
import { Editor } from './editor.js';
import { SourceFile } from './source.js';
import { closureIn, isInfix, isKeyword, type Span, spanOf } from './statements.js';
import { splitAt, type Token, walk } from './tokens.js';

/** One way to break a line: each gap between two tokens becomes a line break and an indentation. */
type Break = (Span & { indent: string })[];

/** A line is broken again while it is too long, from the outside in. */
const MOST_ROUNDS = 4;
const WEAK_OPERATORS = [['||'], ['&&'], ['==', '!=', '===', '!==', '<', '<=', '>', '>='], ['??']];

class LongLine {
  /** Those that start on it, and the brackets that are open there. Nothing inside a string. */
  private readonly tokens: Token[] = [];
  private readonly indent: string;

  constructor(
    private readonly source: SourceFile,
    private readonly line: Span,
  ) {
    this.indent = source.indentAt(line.start);
    walk(source.root.children, (token) => {
      const overlaps = token.start < line.end && token.end > line.start;
      if (overlaps) this.tokens.push(token);
      return overlaps && token.kind === 'group';
    });
  }

  private holds({ start, end }: Span): boolean {
    return this.line.start <= start && end <= this.line.end;
  }

  private before(token: Token, indent: string): Break[number] {
    return { start: token.previous?.end ?? (token.parent?.start ?? 0) + 1, end: token.start, indent };
  }

  private around(group: Token, firsts: Token[], indent: string): Break {
    const closer = { start: group.children.at(-1)?.end ?? group.end - 1, end: group.end - 1, indent };
    return [...firsts.map((first) => this.before(first, indent + this.source.indentUnit)), closer];
  }

  private afterAttributes(): Break[] {
    const first = this.tokens.find((token) => this.holds(token));
    let token = first;
    while (token?.kind === 'attribute' || (token?.text === '(' && token.isAttached)) token = token.next;
    return token && token !== first && this.holds(token) ? [[this.before(token, this.indent)]] : [];
  }

  /** The braces of one statement open together, as in `do { … } catch { … }`. */
  private insideBraces(): Break[] {
    const blocks = this.tokens.filter((one) => one.text === '{' && this.holds(one) && one.children.length > 0);
    const open = (block: Token): Break => {
      const first = block.children[(closureIn(block)?.index ?? -1) + 1];
      return first ? this.around(block, [first], this.indent) : [];
    };
    return blocks.map((block) => blocks.filter(({ parent }) => parent === block.parent).flatMap(open));
  }

  private betweenItems(): Break[] {
    const lists = this.tokens.filter(({ kind, text }) => kind === 'group' && (text === '(' || text === '['));
    return lists.flatMap((list) => {
      const items = splitAt(list.children, ',');
      const isDone = items.every(([first]) => first?.startsLine);
      if (isDone || items.some((item) => !this.source.isOneLine(spanOf(item)))) return [];
      const firsts = items.flatMap((item) => item.slice(0, 1));
      return [this.around(list, firsts, this.source.indentAt(list.start))];
    });
  }

  private beforeOperators(): Break[] {
    const row = this.tokens.filter((token) => this.holds(token) && !this.holds(token.parent ?? token));
    const weakest = WEAK_OPERATORS.map((level) => row.filter((one) => level.includes(one.text) && isInfix(one)));
    return [row.filter((token) => isKeyword(token, 'where')), ...weakest].map((tokens) =>
      tokens.filter((one) => !one.startsLine).map((one) => this.before(one, this.indent + this.source.indentUnit)),
    );
  }

  private widthAfter(gaps: Break): number {
    let [from, lead, widest] = [this.source.lineStart(Math.min(gaps[0]?.start ?? 0, this.line.start)), 0, 0];
    for (const { start, end, indent } of gaps) {
      widest = Math.max(widest, lead + start - from);
      [from, lead] = [end, indent.length];
    }
    return Math.max(widest, lead + this.source.lineEnd(from) - from);
  }

  /** The first way that makes it fit, or else the one that comes closest. */
  bestBreak(limit: number): Break | undefined {
    const isBlank = (gap: Span): boolean => this.source.slice(gap).trim() === '';
    const ways = [...this.afterAttributes(), ...this.insideBraces(), ...this.betweenItems(), ...this.beforeOperators()]
      .filter((gaps) => gaps.length > 0 && gaps.every(isBlank))
      .map((gaps) => ({ gaps, width: this.widthAfter(gaps) }))
      .filter(({ width }) => width < this.line.end - this.line.start);
    const outermost = ways.toSorted((one, other) => (one.gaps[0]?.start ?? 0) - (other.gaps[0]?.start ?? 0));
    const [first] = outermost;
    const isOuter = ({ gaps }: { gaps: Break }): boolean =>
      gaps === first?.gaps || (gaps.at(-1)?.end ?? 0) + 4 >= (first?.gaps.at(-1)?.end ?? 0);
    return (ways.find((way) => way.width <= limit && isOuter(way)) ?? ways.find(({ width }) => width <= limit) ?? first)
      ?.gaps;
  }
}

/** Breaks the lines that are over the limit, except those that `leaves` names by their text. */
export function breakLongLines(code: string, limit: number, leaves: (line: string) => boolean): string {
  let text = code;
  for (let round = 0; round < MOST_ROUNDS; round += 1) {
    const long = [...text.matchAll(new RegExp(`^.{${limit + 1},}`, 'gm'))].filter(([line]) => !leaves(line));
    if (long.length === 0) break;
    const source = new SourceFile('', text);
    const editor = new Editor(source, source.root);
    let done = 0;
    for (const { 0: line, index: start } of long) {
      const gaps = new LongLine(source, { start, end: start + line.length }).bestBreak(limit) ?? [];
      if ((gaps[0]?.start ?? 0) < done) continue;
      for (const gap of gaps) editor.replace(gap, `\n${gap.indent}`);
      done = gaps.at(-1)?.end ?? done;
    }
    if (done === 0) break;
    text = editor.toString();
  }
  return text;
}
