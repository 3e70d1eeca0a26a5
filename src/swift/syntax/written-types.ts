// Types as they are written.
import { wordSet } from '../collections.js';
import { tokenize } from './lexer.js';
import { isLabel } from './statements.js';
import { splitAt, type Token } from './tokens.js';

const PREFIXES = wordSet('any some inout each repeat sending borrowing consuming ~');

/** `parts` are the generic arguments, the elements, what is wrapped, or a function's parameters and then its result. */
export type WrittenType = { parts: WrittenType[] } & (
  | { kind: 'named'; name: Token; outer: WrittenType | undefined }
  | { kind: 'tuple'; labels: (string | undefined)[] }
  /** A collection is `[T]`, `[K: V]` or `T...`. */
  | { kind: 'collection' | '?' | '!' | 'any' | 'some' | 'function' | 'composition' | 'unknown' }
);

const SPECIFIERS = wordSet('inout borrowing consuming sending isolated __owned __shared each repeat');

function parseTuple({ children }: Token): WrittenType {
  const items = splitAt(children, ',');
  return {
    kind: 'tuple',
    labels: items.map(([first]) => (first && isLabel(first) ? first.text : undefined)),
    parts: items.map((item) => parseType(item.slice(item.findIndex(({ text }) => text === ':') + 1))),
  };
}

function withSuffix(type: WrittenType | undefined, token: Token): WrittenType | undefined {
  if (token.kind === 'word') return { kind: 'named', name: token, outer: type, parts: [] };
  if (token.text === '[') return { kind: 'collection', parts: splitAt(token.children, ':').map(parseType) };
  if (token.text === '(') {
    const tuple = parseTuple(token);
    return tuple.parts.length === 1 ? tuple.parts[0] : tuple;
  }
  if (type && token.kind === 'group') return { ...type, parts: splitAt(token.children, ',').map(parseType) };
  const marks = type && token.kind === 'operator' ? (token.text.match(/[?!]|\.\.\./g) ?? []) : [];
  return marks.reduce(
    (inner, mark) => inner && { kind: mark === '?' || mark === '!' ? mark : 'collection', parts: [inner] },
    type,
  );
}

export function parseType(tokens: readonly Token[]): WrittenType {
  const [first, second] = tokens;
  if (first && second && (first.kind === 'attribute' || SPECIFIERS.has(first.text)))
    return parseType(tokens.slice(first.text === '@convention' || first.text === '@isolated' ? 2 : 1));
  const arrow = tokens.findIndex(({ text }) => text === '->');
  if (first && arrow > 0)
    return { kind: 'function', parts: [...parseTuple(first).parts, parseType(tokens.slice(arrow + 1))] };
  if (second && (first?.text === 'any' || first?.text === 'some'))
    return { kind: first.text, parts: [parseType(tokens.slice(1))] };
  if (tokens.some(({ text }) => text === '&'))
    return { kind: 'composition', parts: splitAt(tokens, '&').map(parseType) };
  return tokens.reduce(withSuffix, undefined) ?? { kind: 'unknown', parts: [] };
}

/** For a type in one of our own tables. */
export function typeTokens(text: string): Token[] {
  return tokenize(text).children;
}

/** The last name of each named type in it. With `isShallow`, generic arguments are left out. */
export function namesInType(type: WrittenType, isShallow = false): string[] {
  const inner = type.kind === 'named' && isShallow ? [] : type.parts.flatMap((part) => namesInType(part, isShallow));
  return type.kind === 'named' ? [type.name.text, ...inner] : inner;
}

/** The index after the type that starts at `from`. */
export function typeEnd(tokens: readonly Token[], from: number): number {
  let at = from;
  const takes = (test: (token: Token) => boolean): boolean => {
    const token = tokens[at];
    return token !== undefined && test(token) && ++at > 0;
  };
  const takesText = (wanted: string): boolean => takes(({ text }) => text === wanted);
  const takesDetail = (): boolean => takes(({ text, isAttached }) => text === '(' && isAttached);
  do {
    while (takes(({ kind, text }) => kind === 'attribute' || (PREFIXES.has(text) && at < tokens.length - 1)))
      takesDetail();
    if (!takes(({ kind, text }) => kind === 'word' || text === '(' || text === '[')) return at;
    for (;;) {
      if (takesText('.') || takesText('::')) takes(({ kind }) => kind === 'word');
      else if (
        !takes(
          ({ kind, text, isAttached }) =>
            isAttached && (kind === 'group' ? text === '<' : text === '?' || text === '!'),
        )
      )
        break;
    }
    takesText('async');
    if (takesText('throws')) takesDetail();
  } while (takesText('->') || takesText('&'));
  return at;
}

const BEFORE_TYPE = wordSet(': -> < & as is any some inout ? !');

/** For a word that is no expression: whether a type starts with it, as opposed to a label or a new name. */
export function startsTypeName({ previous, parent, next }: Token): boolean {
  if (next?.text === ':' && parent?.text !== '[') return false;
  return previous ? BEFORE_TYPE.has(previous.text) : parent?.text === '[';
}
