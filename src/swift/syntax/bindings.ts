// Finds the local declaration that a name means.
import { append, wordSet } from '../collections.js';
import { blockKind, blocksAround, declarationWithBody } from './blocks.js';
import { type Declaration, declarationOf, mayDeclare, unescapeName } from './declarations.js';
import {
  closureIn,
  isKeyword,
  isLabel,
  isMemberName,
  type Statement,
  statementAround,
  statementsOf,
} from './statements.js';
import { findAll, perBlock, splitAt, type Token } from './tokens.js';

/** A local name: a variable, a parameter, or a function or type declared in a body. */
export interface Binding {
  name: Token;
  /** Where the name starts to be visible. */
  from: number;
  /** Set where it is visible only in the rest of a statement's head, as in `if let name = value, name.isEmpty`. */
  until?: number;
  /** In a capture list the same word also reads the outer name. */
  isCapture?: boolean;
  /** Set for `let`, `var`, `func` and types; not for parameters and patterns. */
  declaration: Declaration | undefined;
  /** Set for a function's parameters. */
  type?: Token[];
}

const INTRODUCERS = wordSet('let var func class struct enum actor typealias for');
const NO_NAMES = new Map<string, Binding[]>();

function patternNames(tokens: readonly Token[]): Token[] {
  return findAll(tokens, (token) => token.kind === 'word' && !isMemberName(token) && !isLabel(token));
}

/** The names after each `let` or `var` of a condition list or a `case` label, and where each clause ends. */
function conditionBindings(tokens: readonly Token[]): Binding[] {
  return splitAt(tokens, ',').flatMap((clause) => {
    const equals = clause.findIndex((token) => ['=', 'where', 'else', '{'].includes(token.text));
    const pattern = clause.slice(0, equals < 0 ? undefined : equals);
    const from = clause.find((token) => token.text === '{' || token.text === 'else')?.start ?? clause.at(-1)?.end ?? 0;
    return findAll(pattern, (token) => isKeyword(token, 'let', 'var')).flatMap((keyword) => {
      const names: Token[] = [];
      for (let token = keyword.next; token && !/^(=|,|:|where|else|as|\{)$/.test(token.text); token = token.next) {
        names.push(...patternNames([token]));
      }
      return names.map((name) => ({ name, from, declaration: undefined }));
    });
  });
}

function captureList(block: Token): Token | undefined {
  const head = blockKind(block) === 'closure' ? block.children.slice(0, closureIn(block)?.index ?? 0) : [];
  return head.find(({ kind }) => kind !== 'attribute')?.text === '['
    ? head.find(({ text }) => text === '[')
    : undefined;
}

function capturesOf(block: Token): Binding[] {
  const list = captureList(block);
  return splitAt(list?.children ?? [], ',').flatMap((item) => {
    const name = item.find(({ next }) => next?.text === '=') ?? item.at(-1);
    return list && name && name.text !== 'self'
      ? [{ name, from: list.end, declaration: undefined, isCapture: true }]
      : [];
  });
}

/** Whether a closure around the token has `[weak self]`. A closure inside that one has to name `self`. */
export function isUnderWeakSelf(token: Token): boolean {
  return blocksAround(token).some((block) =>
    captureList(block)?.children.some(({ text, next }) => text === 'weak' && next?.text === 'self'),
  );
}

/** Parameters, loop variables and `if let` names: what the block's head brings in. */
function headNames(block: Token): Token[] {
  const kind = blockKind(block);
  if (kind === 'closure') {
    const head = block.children.slice(0, closureIn(block)?.index ?? 0).filter((token) => token.text !== '[');
    const list = head.find((token) => token.text === '(');
    const items = splitAt(list && !head[0]?.text.match(/^\w/) ? list.children : head, ',');
    return items.flatMap((item) => item.slice(0, item[1]?.kind === 'word' ? 2 : 1));
  }
  const declaration = declarationWithBody(block);
  if (declaration) return declaration.parameters.map(({ name }) => name);
  const statement = statementAround(block);
  if (!statement || statement.first.text === 'guard') return [];
  return headBindings(statement, block).map(({ name }) => name);
}

/** What a `for`, `if`, `while` or `catch` binds for one of its blocks, and for the clauses on the way there. */
function headBindings({ tokens }: Statement, block: Token): Binding[] {
  const before = tokens.filter((token) => token.index < block.index);
  const head = before.slice(before.findLastIndex((token) => token.text === '{' && blockKind(token) !== 'closure') + 1);
  const loopIn = head.findIndex((token) => isKeyword(token, 'in'));
  const from = (head.find((token) => isKeyword(token, 'where')) ?? block).start;
  const bindings =
    loopIn > 0
      ? patternNames(head.slice(1, loopIn))
          .filter(({ text }) => !/^[A-Z]/.test(text))
          .map((name) => ({ name, from, declaration: undefined }))
      : conditionBindings(head);
  return bindings.map((binding) => ({ until: block.start, ...binding }));
}

const bindingsOf = perBlock((block): ReadonlyMap<string, Binding[]> => {
  const parameters = declarationWithBody(block)?.parameters;
  const bindings: Binding[] = headNames(block).map((name) => ({
    name,
    from: block.start,
    declaration: undefined,
    type: parameters?.find((parameter) => parameter.name === name)?.type,
  }));
  bindings.push(...capturesOf(block));
  const isTypeBody = blockKind(block) === 'type';
  for (const statement of statementsOf(block)) {
    const isAsyncLet = statement.first.text === 'async';
    if (isAsyncLet || (!isTypeBody && isKeyword(statement.first, 'guard', 'case'))) {
      bindings.push(...conditionBindings(statement.tokens));
      continue;
    }
    if (isKeyword(statement.first, 'for', 'if', 'while')) {
      const bodies = statement.tokens.filter((token) => token.text === '{' && blockKind(token) !== 'closure');
      bindings.push(...bodies.flatMap((body) => headBindings(statement, body)));
    }
    const declaration = mayDeclare(statement) ? declarationOf(statement) : undefined;
    if (!declaration || declaration.kind === 'code') continue;
    const from = declaration.isProperty && !isTypeBody ? statement.end : block.start;
    for (const name of declaration.declaredNames) bindings.push({ name, from, declaration });
  }
  if (bindings.length === 0) return NO_NAMES;
  const byName = new Map<string, Binding[]>();
  for (const binding of bindings) append(byName, unescapeName(binding.name.text), binding);
  return byName;
});

/** The local declarations that a name means at a token, looking no further out than `limit`. Overloads give several. */
export function findBindings(token: Token, limit: Declaration, name = unescapeName(token.text)): Binding[] {
  for (let block = token.parent; block && block.start > limit.start; block = block.parent) {
    if (block.text !== '{') continue;
    const visible = bindingsOf(block)
      .get(name)
      ?.filter(
        ({ name, from, until = Infinity, isCapture }) =>
          (name === token && (!isCapture || name.next?.text === '=')) || (from <= token.start && token.start < until),
      );
    if (visible?.length) return visible.at(-1)?.declaration?.kind === 'func' ? visible : visible.slice(-1);
  }
  return [];
}

/** Whether the word introduces a name instead of using one. */
export function isDeclaredName(token: Token): boolean {
  const { previous } = token;
  if (previous && INTRODUCERS.has(previous.text) && isKeyword(previous, previous.text)) return true;
  const isParameter = token.next?.text === ':' || (token.next?.kind === 'word' && token.next.next?.text === ':');
  return isParameter && token.parent?.text === '(' && (token.previous?.kind === 'word' || token.next?.kind === 'word');
}

/** `if let name {`, which reads an outer `name` as well as introducing one. */
export function isShorthandBinding({ previous, next }: Token): boolean {
  const before = previous?.previous;
  if (previous?.text !== 'let' && previous?.text !== 'var') return false;
  const isInCondition =
    isKeyword(before, 'if', 'guard', 'while') || (before?.text === ',' && before.parent?.text === '{');
  return isInCondition && (next?.text === ',' || next?.text === '{' || next?.text === 'else');
}

/** The words after a local declaration that may mean it. */
export function mentionsOf({ name, end, statement }: Declaration): Token[] {
  return findAll(
    statement.block.children,
    (token) => token.text === name && token.start > end && !isMemberName(token) && !isLabel(token),
  );
}

/** Whether the statements bring a name into the rest of their block. */
export function declaresNames(block: Token, start: number, end: number): boolean {
  return [...bindingsOf(block).values()]
    .flat()
    .some(({ name, until }) => until === undefined && name.start >= start && name.end <= end);
}
