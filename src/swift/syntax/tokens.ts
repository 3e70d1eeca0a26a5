export type TokenKind =
  /** An identifier or keyword, `$0` included. Backticks are part of the text. */
  | 'word'
  | 'number'
  /** A string or regular expression literal. Its children are its interpolations. */
  | 'string'
  | 'operator'
  /** One of `. , : :: ; \`. */
  | 'punctuation'
  /** `#if`, `#file`, `#expect`. */
  | 'pound'
  /** `@MainActor`. */
  | 'attribute'
  /** Brackets with what they hold. The text is the opener: `(`, `[`, `{`, or `<` for generic arguments. */
  | 'group';

export const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}', '<': '>' };

const NO_CHILDREN: Token[] = [];

/** A node of the bracket tree. Comments and white space are the gaps between tokens. */
export class Token {
  children: Token[] = NO_CHILDREN;
  parent: Token | undefined = undefined;
  /** Twice the index, plus one if it starts a line: with millions of tokens, each field costs megabytes. */
  private place: number;

  constructor(
    readonly kind: TokenKind,
    readonly text: string,
    readonly start: number,
    public end: number,
    startsLine: boolean,
  ) {
    this.place = startsLine ? 1 : 0;
  }

  attach(parent: Token, index: number): void {
    this.parent = parent;
    this.place += index * 2;
  }

  get index(): number {
    return this.place >> 1;
  }

  /** Whether a line break stands between this token and the one before. */
  get startsLine(): boolean {
    return (this.place & 1) === 1;
  }

  get next(): Token | undefined {
    return this.parent?.children[(this.place >> 1) + 1];
  }

  get previous(): Token | undefined {
    return this.place > 1 ? this.parent?.children[(this.place >> 1) - 1] : undefined;
  }

  /** The file that it is in. */
  get root(): Token {
    return this.parent?.root ?? this;
  }

  /** Whether it touches the token before it. */
  get isAttached(): boolean {
    return this.previous?.end === this.start;
  }
}

/** Braces, or a whole file. */
export class Block extends Token {
  readonly notes: unknown[] = [undefined, undefined, undefined, undefined, undefined, undefined];
}

let notesTaken = 0;

/** Remembers a result on the block itself. A `WeakMap` with a key for each block slows the garbage collector down. */
export function perBlock<Value>(compute: (block: Token) => Value): (block: Token) => Value {
  const slot = notesTaken++;
  return (block) => (block instanceof Block ? ((block.notes[slot] ??= compute(block)) as Value) : compute(block));
}

/** Visits tokens and everything inside them, in source order. Returning `false` skips what a token holds. */
export function walk(tokens: readonly Token[], visit: (token: Token) => boolean | void): void {
  for (const token of tokens) {
    if (visit(token) !== false && token.children.length > 0) walk(token.children, visit);
  }
}

export function findAll(tokens: readonly Token[], test: (token: Token) => boolean): Token[] {
  const found: Token[] = [];
  walk(tokens, (token) => {
    if (test(token)) found.push(token);
  });
  return found;
}

/** Words, attributes and `#` names. */
export function findWords(
  tokens: readonly Token[],
  test: (word: string, token: Token) => boolean,
  found: Token[] = [],
): Token[] {
  for (const token of tokens) {
    const { kind, children } = token;
    if (children.length > 0) findWords(children, test, found);
    else if ((kind === 'word' || kind === 'pound' || kind === 'attribute') && test(token.text, token))
      found.push(token);
  }
  return found;
}

/** Whether brackets follow a word. It takes no parsing, so it spares most words a closer look. */
export function mayBeCalled(word: Token): boolean {
  return word.next?.kind === 'group';
}

export function contains(tokens: readonly Token[], test: (token: Token) => boolean): boolean {
  for (const token of tokens)
    if (test(token) || (token.children.length > 0 && contains(token.children, test))) return true;
  return false;
}

/** Splits at a separator that stands directly in the list. A trailing separator adds no item. */
export function splitAt(tokens: readonly Token[], separator: string): Token[][] {
  const items: Token[][] = [];
  let from = 0;
  for (let at = 0; at <= tokens.length; at += 1) {
    if (at < tokens.length && tokens[at]?.text !== separator) continue;
    if (at > from) items.push(tokens.slice(from, at));
    from = at + 1;
  }
  return items;
}
