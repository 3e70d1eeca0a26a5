import { firstIndexWhere } from '../collections.js';
import { CLOSERS, perBlock, type Token } from './tokens.js';

/** A stretch of source text. */
export interface Span {
  start: number;
  end: number;
}

export interface Statement extends Span {
  tokens: Token[];
  first: Token;
  last: Token;
  /** The braces, or the file, that it stands in. */
  block: Token;
  index: number;
  /** Kept by `declarationOf` and `nodeOf`. */
  declaration: unknown;
  node: unknown;
}

const DIRECTIVES = new Set(['#if', '#elseif', '#else', '#endif']);
export const MODIFIERS = new Set(
  `public open package internal fileprivate private final static override required convenience lazy weak unowned
   mutating nonmutating dynamic indirect nonisolated prefix postfix infix consuming borrowing`.split(/\s+/),
);
const AWAITS_MORE = new Set('try await where as is case let var func else if guard while for in throw'.split(' '));
const CONTINUES = new Set('else catch where throws rethrows as is in'.split(' '));
const CLOSURE_HEADER_STOPS = new Set('for if guard let var while switch return case = {'.split(' '));

export function spanOf(tokens: readonly Token[]): Span {
  return { start: tokens[0]?.start ?? 0, end: tokens[tokens.length - 1]?.end ?? 0 };
}

export function encloses(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** Swift tells infix from prefix and postfix by the white space around an operator. */
export function isInfix(token: Token): boolean {
  if (token.kind !== 'operator') return false;
  const { previous, next } = token;
  if (!previous || !next || previous.kind === 'punctuation') return false;
  const bindsLeft = token.isAttached;
  if (bindsLeft && (token.text === '?' || token.text === '!' || next.text === '.')) return false;
  return bindsLeft === (next.isAttached && ![',', ':', ';'].includes(next.text));
}

/** Whether the word is a member's name, as in `value.default`, and so no keyword or variable. */
export function isMemberName(token: Token): boolean {
  const before = token.previous?.text;
  return before === '.' || before === '::';
}

export function isKeyword(token: Token | undefined, ...texts: string[]): boolean {
  return token?.kind === 'word' && texts.includes(token.text) && !isMemberName(token) && !isLabel(token);
}

/** Whether the word labels an argument or a tuple element. */
export function isLabel(token: Token): boolean {
  if (token.next?.text !== ':' || token.kind !== 'word') return false;
  const before = token.previous?.text;
  if (before === '{' && token.next.next?.text === '{') return true;
  return token.parent?.text === '(' && (before === undefined || before === ',' || before === ':');
}

/** The `in` that ends a closure's parameter list. */
export function closureIn(block: Token): Token | undefined {
  for (const token of block.children) {
    if (isKeyword(token, 'in')) return token;
    if (CLOSURE_HEADER_STOPS.has(token.text) || token.kind === 'string') return undefined;
  }
  return undefined;
}

function continues(previous: Token, token: Token, first: Token): boolean {
  if (previous.kind === 'operator' && isKeyword(previous.previous, 'operator')) return false;
  if (previous.kind === 'punctuation' || previous.kind === 'attribute' || isInfix(previous)) return true;
  if (previous.text === '(' && previous.previous?.kind === 'attribute') return true;
  if (AWAITS_MORE.has(previous.text) && !isMemberName(previous)) return true;
  if (MODIFIERS.has(previous.text) && (MODIFIERS.has(first.text) || first.kind === 'attribute')) {
    return previous === first || (previous.previous?.kind !== 'operator' && !isMemberName(previous));
  }
  if (token.kind === 'punctuation') return token.text !== '\\';
  if (token.text === '{' || isInfix(token) || CONTINUES.has(token.text) || isLabel(token)) return true;
  if (token.text === 'async') return token.next?.text !== 'let' && !token.next?.isAttached;
  return token.text === 'while' && previous.previous === first && first.text === 'repeat';
}

function endsBefore(token: Token, first: Token, previous: Token): boolean {
  if (previous.text === ':' && ['case', 'default', '@unknown'].includes(first.text) && !isEnumBody(token.parent)) {
    return true;
  }
  if (!token.startsLine) return false;
  if (DIRECTIVES.has(token.text)) return true;
  if (DIRECTIVES.has(first.text)) return !isInfix(previous) && !isInfix(token);
  return !continues(previous, token, first);
}

function isEnumBody(block: Token | undefined): boolean {
  for (let token = block?.previous; token && token.text !== '{'; token = token.previous) {
    if (isKeyword(token, 'enum', 'switch')) return token.text === 'enum';
  }
  return false;
}

/** The statements of a block or file. `#if` lines and `case` labels count as statements of their own. */
export const statementsOf = perBlock((block): Statement[] => {
  const { children } = block;
  const statements: Statement[] = [];
  let first: Token | undefined;
  let last: Token | undefined;
  const header = block.parent ? closureIn(block) : undefined;
  for (let at = header ? header.index + 1 : 0; at <= children.length; at += 1) {
    const token = children[at];
    if (first && last && (!token || token.text === ';' || endsBefore(token, first, last))) {
      const tokens = children.slice(first.index, at);
      const index = statements.length;
      statements.push({
        tokens,
        first,
        last,
        start: first.start,
        end: last.end,
        block,
        index,
        declaration: undefined,
        node: undefined,
      });
      first = undefined;
    }
    if (token?.text !== ';') first ??= token;
    last = token;
  }
  return statements.slice();
});

/** The innermost statement that holds the token; none for a closure's parameters. */
export function statementAround(token: Token): Statement | undefined {
  let block = token.parent;
  while (block?.parent && block.text !== '{') block = block.parent;
  const statements = block ? statementsOf(block) : [];
  const statement = statements[firstIndexWhere(statements, ({ end }) => end >= token.end)];
  return statement && encloses(statement, token) ? statement : undefined;
}

export function isDirective(statement: Statement): boolean {
  return DIRECTIVES.has(statement.first.text);
}

/** The tokens as one line with their spacing kept and comments dropped. */
export function spell(tokens: readonly Token[]): string {
  let line = '';
  for (const token of tokens) {
    if (token !== tokens[0] && !token.isAttached) line += ' ';
    line += token.kind === 'group' ? token.text + spell(token.children) + CLOSERS[token.text] : token.text;
  }
  return line;
}

/** The opposite of a `#if` condition. */
export function negateCondition(condition: string): string {
  if (/&&|\|\|/.test(condition)) return `!(${condition})`;
  return condition.startsWith('!') ? condition.slice(1) : `!${condition}`;
}

/** Pairs each statement of a block with the `#if` conditions that it stands under, outermost first. */
export function conditionalStatements(block: Token): { statement: Statement; conditions: string[] }[] {
  const open: string[][] = [];
  const result: { statement: Statement; conditions: string[] }[] = [];
  for (const statement of statementsOf(block)) {
    const directive = statement.first.text;
    if (!isDirective(statement)) result.push({ statement, conditions: open.length > 0 ? open.flat() : [] });
    else if (directive === '#if') open.push([spell(statement.tokens.slice(1))]);
    else if (directive === '#endif') open.pop();
    else {
      const branch = open.at(-1) ?? [];
      branch.push(negateCondition(branch.pop() ?? ''));
      if (directive === '#elseif') branch.push(spell(statement.tokens.slice(1)));
    }
  }
  return result;
}
