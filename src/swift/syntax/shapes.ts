import { wordSet } from '../collections.js';
import { declarationWithBody } from './blocks.js';
import { MODIFIERS, statementsOf, type Span } from './statements.js';
import type { Token } from './tokens.js';

const KEYWORDS = wordSet(`${[...MODIFIERS].join(' ')} _ actor any as associatedtype async await break case catch class
  continue default defer deinit didSet do each else enum extension fallthrough for func get guard if import in init inout is
  let macro operator precedencegroup protocol repeat rethrows return set some struct subscript switch throw throws try
  typealias var where while willSet true false nil self super`);

const [NAME, NUMBER, STRING, CLOSER] = [1, 2, 3, 4];

/**
 * Tests repeat themselves: most statements differ from an earlier one in names and literals alone, and those cannot
 * decide whether it parses. This leaves out the repeats, so that the slow grammar reads each shape once.
 */
export class Shapes {
  private readonly seen = new Set<number>();
  private readonly codes = new Map<string, number>();

  /** The source without the statements whose shape this, or an earlier source, has already shown. */
  withoutRepeats(source: string, file: Token): string {
    const repeats: Span[] = [];
    this.hash(0, file.children, repeats);
    let [text, from] = ['', 0];
    for (const { start, end } of repeats) {
      text += source.slice(from, start);
      from = end;
    }
    return (text + source.slice(from)).replace(/\n\s+/g, '\n');
  }

  private codeOf({ kind, text }: Token): number {
    if (kind === 'string') return STRING;
    if (kind === 'number') return NUMBER;
    if (text.length === 1 && kind !== 'word') return text.charCodeAt(0);
    if (kind === 'word' && !KEYWORDS.has(text)) return NAME;
    if (!this.codes.has(text)) this.codes.set(text, 0x10000 + this.codes.size);
    return this.codes.get(text) ?? 0;
  }

  private hash(seed: number, tokens: readonly Token[], repeats: Span[]): number {
    let hash = seed;
    let end = 0;
    for (const token of tokens) {
      hash = mix(hash, this.codeOf(token) * 4 + (token.startsLine ? 2 : token.start === end ? 1 : 0));
      if (token.text === '{') hash = this.hashBlock(hash, token, repeats);
      else if (token.children.length > 0) hash = mix(this.hash(hash, token.children, repeats), CLOSER);
      end = token.end;
    }
    return hash;
  }

  /** A block's shape is that of what remains in it. Directives, labels and the statement after a label always remain. */
  private hashBlock(seed: number, block: Token, repeats: Span[]): number {
    const statements = statementsOf(block);
    let hash = this.hash(seed, block.children.slice(0, statements[0]?.first.index), repeats);
    const keyword = declarationWithBody(block)?.keyword;
    // What may stand in a protocol may not in a class.
    const place = keyword && keyword.text !== 'func' ? this.codeOf(keyword) : 0;
    let followsLabel = false;
    for (const statement of statements) {
      const count = repeats.length;
      const shape = this.hash(place, statement.tokens, repeats);
      const { first, last } = statement;
      const isNeeded =
        followsLabel || last.text === ':' || /^#(if|else|endif)/.test(first.text) || last.next?.text === ';';
      followsLabel = last.text === ':' || (followsLabel && first.kind === 'pound');
      if (isNeeded || !this.seen.has(shape)) {
        this.seen.add(shape);
        hash = mix(hash, shape);
      } else repeats.splice(count, Infinity, statement);
    }
    return mix(hash, CLOSER);
  }
}

/** FNV-1a on whole numbers, with a shift that lets high bits count. A collision costs one statement its check. */
function mix(hash: number, code: number): number {
  const mixed = Math.imul(hash ^ code, 0x01000193);
  return mixed ^ (mixed >>> 15);
}
