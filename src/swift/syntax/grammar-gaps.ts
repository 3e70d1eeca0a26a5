import { wordSet } from '../collections.js';
import { SwiftSyntaxError } from './lexer.js';
import { type Token, type TokenKind } from './tokens.js';

/** Puts text in place of a part of the source. What the text does not fill becomes spaces. */
type Put = (start: number, end: number, text?: string) => void;

/** Hides one kind of token where the grammar would reject it. */
type Mask = (token: Token, put: Put) => void;

/** A chain of operators or calls nests like brackets, and the time to search a tree grows with the square of its depth. */
const MAX_STATEMENT = 5000;

/**
 * Rewrites valid Swift that the tree-sitter grammar rejects into Swift that it accepts, at the same offsets.
 * Throws `SwiftSyntaxError` for a fault that a mask would hide.
 */
export function maskGrammarGaps(source: string, file: Token): string {
  const units = new Uint16Array(source.length);
  const bytes = Buffer.from(units.buffer);
  bytes.write(source, 'utf16le');
  const put: Put = (start, end, text = '') => {
    units.fill(32, start, end);
    for (let index = 0; index < text.length && start + index < end; index++)
      units[start + index] = text.charCodeAt(index);
  };
  maskGroup(file, put);
  return bytes.toString('utf16le');
}

function maskGroup(group: Token, put: Put): void {
  const tokens = withoutDirectives(group.children);
  // Comments and directives go with the gaps between tokens. The grammar takes neither in every place.
  let from = group.start + group.text.length;
  let length = 0;
  for (const token of tokens) {
    const startsItem = token.startsLine
      ? token.kind !== 'operator' && token.text !== '.'
      : token.text === ',' || token.text === ';';
    length = startsItem ? 0 : length + 1;
    if (length > MAX_STATEMENT)
      throw new SwiftSyntaxError(`a statement is longer than ${MAX_STATEMENT} tokens`, token.start);
    if (token.start > from) put(from, token.start, token.startsLine && !continuesLine(token) ? '\n' : '');
    from = token.end;
  }
  put(from, group.end - group.text.length, group.text === '{' || group.text === '' ? '\n' : '');
  // Backwards, so that a mask which covers later tokens has the last word.
  for (let index = tokens.length - 1; index >= 0; index--) {
    const token = tokens[index]!;
    if (token.kind === 'group') maskGroup(token, put);
    masks[token.kind]?.(token, put);
  }
}

/** Whether the line break before the token ends nothing. The grammar is not always aware of that. */
function continuesLine(token: Token): boolean {
  if (token.parent?.text !== '{' && token.parent?.text !== '') return true;
  if (token.text === 'where' || token.text === '{' || /^(where|,)$/.test(token.previous?.text ?? '')) return true;
  return token.kind === 'operator' && token.next?.isAttached === false;
}

/** Drops `#if` lines, so that all branches are read one after the other, and diagnostics such as `#warning`. */
function withoutDirectives(tokens: Token[]): Token[] {
  if (!tokens.some(({ kind }) => kind === 'pound')) return tokens;
  const open: Token[] = [];
  let isInDirective = false;
  const kept = tokens.filter((token) => {
    const { text, previous } = token;
    if (/^#(else)?if$/.test(text) && token.next?.startsLine !== false) {
      throw new SwiftSyntaxError(`${text} has no condition`, token.start);
    }
    if (text === '#if') open.push(token);
    else if (/^#(else|elseif|endif)$/.test(text) && (text === '#endif' ? open.pop() : open.at(-1)) === undefined) {
      throw new SwiftSyntaxError(`${text} has no #if`, token.start);
    }
    if (/^#(if|elseif|else|endif|warning|error|sourceLocation)$/.test(text)) isInDirective = true;
    else if (token.startsLine && !/^(&&|\|\|)$/.test(text) && !/^(&&|\|\|)$/.test(previous?.text ?? ''))
      isInDirective = false;
    return !isInDirective;
  });
  if (open[0]) throw new SwiftSyntaxError('#if has no #endif', open[0].start);
  return kept;
}

const asName: Mask = (token, put) => put(token.start, token.end, 'x'.repeat(token.end - token.start));
const blank: Mask = (token, put) => put(token.start, token.end);

/** The parentheses that touch the token, as in `throws(Failure)`. */
function argumentsOf({ next }: Token): Token | undefined {
  return next?.text === '(' && next.isAttached ? next : undefined;
}

const beforeValue = wordSet('return in case try await else throw as is where');
const afterParameters = wordSet('-> throws async rethrows');
const reserved = wordSet(
  'as break case catch class continue default defer deinit do else enum extension fallthrough false for func guard if ' +
    'import in inout is let nil operator protocol repeat return static struct subscript super switch throw throws true ' +
    'try typealias var where while',
);
/** Words before a type or a value that the grammar does not know, or not everywhere. */
const unknownPrefixes = wordSet(
  'sending isolated _const consume copy unsafe borrowing consuming __owned __shared each weak unowned nonisolated __consuming discard',
);
/** Words that are keywords only before another word, and that the grammar takes for keywords everywhere. */
const contextual = wordSet(
  'any some each prefix postfix infix lazy optional required override dynamic final open package actor macro async ' +
    'convenience indirect mutating nonmutating weak borrowing consuming distributed isolated nonisolated yield',
);

/** A string becomes an empty one, or, with interpolations, a chain of calls, with these as their arguments. */
const maskString: Mask = (token, put) => {
  if (token.children.length === 0) return put(token.start, token.end, '""'.padStart(token.end - token.start));
  let from = token.start;
  const filler = (end: number): string => (from === token.start ? 'x' : '.').padEnd(end - from, 'x');
  for (const interpolation of token.children) {
    put(from, interpolation.start, interpolation.start - from > 1 ? filler(interpolation.start) : '');
    maskGroup(interpolation, put);
    from = interpolation.end;
  }
  put(from, token.end, token.end - from > 1 ? filler(token.end) : '');
};

const maskBrackets: Mask = (token, put) => {
  const { text, children, previous, next } = token;
  if (text === '<') return (/^(init|subscript)$/.test(previous?.text ?? '') ? blank : asName)(token, put);
  if (text === '{') return maskCaseLabels(token, put);
  // `case .success():`
  if (!startsOperand(token)) return children.length === 0 && next?.text === ':' ? blank(token, put) : undefined;
  // The value `()`, a function type written where a value stands, and `[Element].Index`.
  const isVoid = text === '(' && children.length === 0 && !afterParameters.has(next?.text ?? '');
  const isType =
    next?.isAttached &&
    /^[.(]$/.test(next.text) &&
    (holdsFunctionType(token) || /^[A-Z]/.test(next.next?.isAttached ? next.next.text : ''));
  if (isVoid || isType) put(token.start, token.end, ' '.padEnd(token.end - token.start, 'x'));
};

function startsOperand({ previous, startsLine }: Token): boolean {
  if (!previous || startsLine || previous.kind === 'punctuation') return true;
  if (previous.kind === 'operator')
    return previous.previous?.text !== 'func' && (!previous.isAttached || !/^[?!]$/.test(previous.text));
  return beforeValue.has(previous.text) && previous.previous?.text !== '.' && previous.previous?.text !== 'func';
}

function holdsFunctionType({ children }: Token): boolean {
  return children.some((child) => child.text === '->' || (/^[([]$/.test(child.text) && holdsFunctionType(child)));
}

/** The grammar allows `where` only on the first pattern of a case, and few kinds of range. */
function maskCaseLabels({ children }: Token, put: Put): void {
  let label: Token[] | undefined;
  for (const token of children) {
    if (token.text === 'case' && token.previous?.text !== 'for' && token.previous?.text !== '.') label = [];
    else if (token.startsLine && !continuesLine(token) && token.previous?.kind !== 'operator') label = undefined;
    else if (token.text !== ':' && token.text !== '=') label?.push(token);
    else {
      if (
        label?.[0] &&
        label.some(({ text, kind }) => (kind === 'string' && token.text === '=') || /^(where|\.\.[.<])$/.test(text))
      )
        put(label[0].start, token.start, 'x');
      label = undefined;
    }
  }
}

/** The `where` clause of a type alias or an associated type. */
function maskConstraints(keyword: Token, put: Put): void {
  let start: number | undefined;
  let last = keyword;
  for (let token = keyword.next; token && token.text !== ';'; token = token.next) {
    if (token.startsLine && !continuesLine(token)) break;
    if (token.text === 'where') start = token.start;
    last = token;
  }
  if (start !== undefined) put(start, last.end);
}

const maskOperator: Mask = (token, put) => {
  const { text, previous, next, isAttached } = token;
  const isPrefix = !isAttached && next?.isAttached === true && previous?.text !== 'func';
  const isPostfix = isAttached && (!next?.isAttached || next.kind === 'punctuation');
  const isPrefixTilde = isPrefix && text === '~';
  // Case paths' prefix `/`, an open range before a block, and a variadic parameter of a function type.
  if ((isPrefix && text === '/' && next.text !== ',') || (isPostfix && text === '...')) blank(token, put);
  // In a list the grammar takes `~name` for a suppressed conformance.
  else if (isPrefixTilde) blank(token, put);
  else if (previous?.text === 'func' && /^(\.|&<<)/.test(text)) put(token.start, token.end, 'x');
  else if (isAttached && text === '?' && previous?.text === '?') blank(token, put);
};

const maskWord: Mask = (token, put) => {
  const { text, previous, next, parent } = token;
  const isLabel =
    parent?.text === '(' && next?.text === ':' && (!previous || previous.text === ',' || previous.kind === 'word');
  const isMember = previous?.text === '.' && token.isAttached && text !== 'Type' && text !== 'Protocol';
  if (isLabel || isMember || /[^\w$]/.test(text)) return asName(token, put);
  const args = argumentsOf(token);
  const isBeforeWord = next?.kind === 'word' && !next.startsLine && !/^(in|as|is|else|where)$/.test(next.text);
  refuseMisplacedKeyword(token);
  if (text === 'throws' && previous?.text === 'do') put(token.start, (args ?? token).end);
  else if (args && text === 'throws') blank(args, put);
  else if (args && text === 'nonisolated' && args.children.length === 1) put(token.start, args.end);
  else if (unknownPrefixes.has(text) && (isBeforeWord || isBeforeOperand(token))) blank(token, put);
  else if (contextual.has(text) && !isBeforeWord && isUsedAsName(token)) asName(token, put);
  else if (text === 'import' && /^(public|package|internal|fileprivate|private)$/.test(previous?.text ?? ''))
    blank(previous!, put);
  else if (text === 'typealias' || text === 'associatedtype') maskConstraints(token, put);
  else if ((text === 'await' && next) || (text === 'try' && isBeforeOperand(token))) blank(token, put);
};

/** The grammar takes a keyword for a name wherever the keyword would not fit. */
function refuseMisplacedKeyword({ text, start, previous, startsLine, parent }: Token): void {
  const isDeclared = /^(func|let|var)$/.test(previous?.text ?? '') && !startsLine && previous?.previous?.text !== '.';
  const isStrayElse = text === 'else' && parent?.text !== '(' && previous?.text !== '{' && !followsGuard(previous);
  if ((isDeclared && reserved.has(text)) || isStrayElse) throw new SwiftSyntaxError(`unexpected "${text}"`, start);
}

/** The grammar lets a label stand without a value, as in the name `f(a:b:)`, and anything follow a dot. */
function refuseMissingOperand({ text, end, next, previous, parent }: Token): void {
  const isLastInList = !next && parent?.text === '(' && parent.children.some((token) => token.text === ',');
  const lacksValue = text === ':' && (next?.text === ',' || isLastInList);
  const isNamed = next?.kind === 'word' || (previous && (next?.kind === 'number' || /^[[?!]/.test(next?.text ?? '')));
  if (lacksValue || (text === '.' && !isNamed)) throw new SwiftSyntaxError(`something is missing after "${text}"`, end);
}

function followsGuard(last: Token | undefined): boolean {
  let token = last;
  while (token && token.text !== 'guard' && token.text !== 'else') token = token.previous;
  return token?.text === 'guard';
}

function isBeforeOperand({ next }: Token): boolean {
  return (
    next !== undefined &&
    !next.startsLine &&
    !next.isAttached &&
    (/^[([]$/.test(next.text) || next.kind === 'attribute')
  );
}

function isUsedAsName({ text, next, previous }: Token): boolean {
  if (previous?.text === 'func') return true;
  if (text === 'async') return previous?.kind !== 'group' && previous?.text !== 'get';
  return !next || next.isAttached || (next.kind === 'operator' && next.text !== '~');
}

const masks: Partial<Record<TokenKind, Mask>> = {
  string: maskString,
  group: maskBrackets,
  word: maskWord,
  operator: maskOperator,
  punctuation: (token, put) => {
    const { text, next, previous } = token;
    refuseMissingOperand(token);
    // A module selector, a semicolon after a space, a key path's `.[0]`, and a comma that ends a list.
    if (text === ':' && next?.text === ':' && next.isAttached) put(token.start, next.end, 'xx');
    else if (text === ';' && previous && previous.text !== ';' && /^\{?$/.test(token.parent?.text ?? ''))
      put(token.start, token.end, '\n');
    else if (text === '.' && next?.text === '[') put(token.start, next.end, '.x');
    else if (text === ',' && !next && previous && previous.text !== ',' && /^[([]$/.test(token.parent?.text ?? ''))
      blank(token, put);
  },
  attribute: (token, put) => {
    const args = argumentsOf(token);
    const isParameterList = afterParameters.has(args?.next?.text ?? '');
    // The compiler's own attributes each have a syntax of their own. A macro's arguments are expressions.
    if (/^@([a-z_]|Sendable$)/.test(token.text)) put(token.start, args && !isParameterList ? args.end : token.end);
    else if (args?.children.length === 0 && !isParameterList) blank(args, put);
  },
  pound: (token, put) => {
    asName(token, put);
    if (/^#(available|unavailable|selector)$/.test(token.text) && token.next?.text === '(') blank(token.next, put);
  },
};
