import { Block, CLOSERS, Token, type TokenKind } from './tokens.js';
import { isWordCode, wordAt } from './words.js';

export class SwiftSyntaxError extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

const MAX_NESTING = 500;

const WORD = /[\w$\u00a1-\uffff]+/y;
const NUMBER = /0x[\da-f_]+(?:(?:\.[\da-f_]+)?p[+-]?\d+)?|0[bo][\d_]+|[\d_]+(?:\.\d[\d_]*)?(?:e[+-]?\d+)?/iy;
const DIGITS = /\d+/y;
const OPERATOR = /(?:[-+=!*%<>&|^~?]|\/(?![/*]))+/y;
const DOT_OPERATOR = /\.[-+=!*%<>&|^~?.]+/y;
const UNICODE_OPERATOR =
  /[\u00a1-\u00a7\u00ab\u00ac\u00b0\u00b1\u00bb\u00d7\u00f7\u2020-\u2027\u2190-\u23ff\u2500-\u25ff\u2794-\u2bff]+/y;
const RAW_IDENTIFIER = /`[^`\n]+`/y;
const STRING_OPENER = /#*(?:"""(?=[ \t]*\n)|")/y;
const EXTENDED_REGEX = /(#+)\/[^]*?\/\1/y;
const BARE_REGEX = /\/(?![ \t])(?:\\.|[^/\\\n])+(?<![ \t])\/(?![/*])/y;
const GENERIC_ARGUMENTS = /<(?:->|[\w\s.,:?!&@~<>()[\]`\u00a1-\uffff]){1,1000}/y;
const BEFORE_REGEX = new Set(['=', ',', ':', 'return', 'try', 'case', '~=']);

class Lexer {
  private at = 0;
  private depth = 0;
  /** The tokens of all open groups. A closed group takes a slice, which has no spare capacity. */
  private readonly open: Token[] = [];

  constructor(private readonly source: string) {}

  file(): Token {
    const root = new Block('group', '', 0, this.source.length, true);
    if (this.source.startsWith('#!')) this.skipLine();
    this.fill(root, '');
    return root;
  }

  private fill(group: Token, closer: string): void {
    if (++this.depth > MAX_NESTING) throw new SwiftSyntaxError(`nesting is deeper than ${MAX_NESTING}`, group.start);
    const { open } = this;
    const base = open.length;
    let previous: Token | undefined;
    for (;;) {
      const startsLine = this.skipTrivia();
      const char = this.source.charAt(this.at);
      if (char === closer) break;
      if (char === '') throw new SwiftSyntaxError(`'${group.text}' is never closed`, group.start);
      previous =
        char >= 'A' && isWordCode(this.source.charCodeAt(this.at))
          ? this.word(startsLine)
          : this.token(char, startsLine, previous, closer);
      previous.attach(group, open.length - base);
      open.push(previous);
    }
    this.at += closer.length;
    this.depth -= 1;
    if (previous) group.children = open.splice(base);
    group.end = this.at;
  }

  private token(char: string, startsLine: boolean, previous: Token | undefined, closer: string): Token {
    const isAttached = previous?.end === this.at;
    switch (char) {
      case '(':
      case '[':
      case '{':
        return this.group(char, startsLine);
      case ')':
      case ']':
      case '}':
        throw new SwiftSyntaxError(`'${char}' closes nothing`, this.at);
      case ':':
        return this.take('punctuation', this.source.startsWith('::', this.at) ? '::' : char, startsLine);
      case ',':
      case ';':
      case '\\':
        return this.take('punctuation', char, startsLine);
      case '.':
        return this.match('operator', DOT_OPERATOR, startsLine) ?? this.take('punctuation', char, startsLine);
      case '"':
      case '#':
        return (
          this.string(startsLine) ??
          this.match('string', EXTENDED_REGEX, startsLine) ??
          this.marked('pound', startsLine)
        );
      case '@':
        return this.marked('attribute', startsLine);
      case '`':
        return this.match('word', RAW_IDENTIFIER, startsLine) ?? this.unexpected();
      case '<':
        if (
          isAttached &&
          (previous.kind === 'word' || this.source.startsWith('init', this.at - 5)) &&
          this.opensGenerics()
        )
          return this.group(char, startsLine);
        break;
      case '?':
      case '!':
        if (
          isAttached &&
          (closer === '>' || previous.text === 'init' || /[.?!]/.test(this.source.charAt(this.at + 1)))
        ) {
          return this.take('operator', char, startsLine);
        }
        break;
      case '/':
        if (!previous || BEFORE_REGEX.has(previous.text)) {
          const regex = this.match('string', BARE_REGEX, startsLine);
          if (regex && !/^\/[,)]/.test(regex.text)) return regex;
          if (regex) this.at = regex.start;
        }
    }
    if (char >= '0' && char <= '9') {
      return (
        this.match('number', isAttached && previous.text === '.' ? DIGITS : NUMBER, startsLine) ?? this.unexpected()
      );
    }
    return (
      (char > '~' ? this.match('operator', UNICODE_OPERATOR, startsLine) : undefined) ??
      (char === '$' || char > '\u00a0' ? this.word(startsLine) : undefined) ??
      this.match('operator', OPERATOR, startsLine) ??
      this.unexpected()
    );
  }

  private word(startsLine: boolean): Token {
    return this.take('word', wordAt(this.source, this.at), startsLine);
  }

  private group(opener: string, startsLine: boolean): Token {
    const group = new (opener === '{' ? Block : Token)('group', opener, this.at, ++this.at, startsLine);
    this.fill(group, CLOSERS[opener] ?? '');
    return group;
  }

  /** Swift's own rule: `<` after a name opens generic arguments if types follow up to a matching `>`. */
  private opensGenerics(): boolean {
    GENERIC_ARGUMENTS.lastIndex = this.at;
    const text = GENERIC_ARGUMENTS.exec(this.source)?.[0] ?? '';
    if (/^<[<>]/.test(text)) return false;
    const open: string[] = [];
    for (let at = 0; at < text.length; at += 1) {
      const char = text.charAt(at);
      if (char === '-') at += 1;
      else if (char === '&' && text[at + 1] === '&') return false;
      else if ('<(['.includes(char)) open.push(char);
      else if ('>)]'.includes(char)) {
        if (CLOSERS[open.pop() ?? ''] !== char) return false;
        if (open.length === 0) return !/[\w"$=]/.test(this.source.charAt(this.at + at + 1));
      }
    }
    return false;
  }

  private string(startsLine: boolean): Token | undefined {
    STRING_OPENER.lastIndex = this.at;
    const opener = STRING_OPENER.exec(this.source)?.[0];
    if (opener === undefined) return undefined;
    const start = this.at;
    const quotes = opener.replaceAll('#', '');
    const pounds = opener.slice(0, -quotes.length);
    const interpolations: Token[] = [];
    this.at += opener.length;
    for (;;) {
      const char = this.source.charAt(this.at);
      if (char === '"' && this.source.startsWith(quotes + pounds, this.at)) break;
      if (char === '' || (char === '\n' && quotes.length === 1)) {
        throw new SwiftSyntaxError('a string is never closed', start);
      }
      this.at += 1;
      if (char !== '\\' || !this.source.startsWith(pounds, this.at)) continue;
      this.at += pounds.length;
      if (this.source[this.at] === '(') interpolations.push(this.group('(', false));
      else this.at += 1;
    }
    this.at += opener.length;
    const token = new Token('string', this.source.slice(start, this.at), start, this.at, startsLine);
    if (interpolations.length > 0) token.children = interpolations;
    interpolations.forEach((group, index) => group.attach(token, index));
    return token;
  }

  private marked(kind: TokenKind, startsLine: boolean): Token {
    WORD.lastIndex = this.at + 1;
    if (!WORD.test(this.source)) this.unexpected();
    return this.take(kind, this.source.slice(this.at, WORD.lastIndex), startsLine);
  }

  private match(kind: TokenKind, pattern: RegExp, startsLine: boolean): Token | undefined {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.source)) return undefined;
    return this.take(kind, this.source.slice(this.at, pattern.lastIndex), startsLine);
  }

  private take(kind: TokenKind, text: string, startsLine: boolean): Token {
    const start = this.at;
    this.at += text.length;
    return new Token(kind, text, start, this.at, startsLine);
  }

  private unexpected(): never {
    throw new SwiftSyntaxError(`unexpected ${JSON.stringify(this.source.charAt(this.at))}`, this.at);
  }

  /** Passes white space and comments, and tells whether a line ended. */
  private skipTrivia(): boolean {
    let lineEnded = this.at === 0;
    for (;;) {
      const code = this.source.charCodeAt(this.at);
      if (code === 10 || code === 13) lineEnded = true;
      if (code <= 32 || code === 0xa0) this.at += 1;
      else if (code !== 47) return lineEnded;
      else if (this.source[this.at + 1] === '/') this.skipLine();
      else if (this.source[this.at + 1] === '*') lineEnded = this.skipBlockComment() || lineEnded;
      else return lineEnded;
    }
  }

  private skipLine(): void {
    const end = this.source.indexOf('\n', this.at);
    this.at = end < 0 ? this.source.length : end;
  }

  private skipBlockComment(): boolean {
    const start = this.at;
    let open = 0;
    do {
      if (this.at >= this.source.length) throw new SwiftSyntaxError('a comment is never closed', start);
      const change = this.source.startsWith('/*', this.at) ? 1 : this.source.startsWith('*/', this.at) ? -1 : 0;
      open += change;
      this.at += change === 0 ? 1 : 2;
    } while (open > 0);
    return this.source.slice(start, this.at).includes('\n');
  }
}

/** The file as one group. Throws `SwiftSyntaxError` on unbalanced brackets, strings or comments. */
export function tokenize(source: string): Token {
  return new Lexer(source).file();
}
