// Finds the local declaration that a name means.
import { append, firstIndexWhere, wordSet } from '../collections.js';
import { blockKind } from './blocks.js';
import { type Declaration, declarationOf, mayDeclare, unescapeName } from './declarations.js';
import type { ClosureNode, Node, NodeOf } from './nodes.js';
import { isKeyword, statementsOf } from './statements.js';
import { findAll, perBlock, type Token } from './tokens.js';
import { ancestorsOf, blockOf, nodeAt, nodeOf, nodesIn } from './tree.js';

/** A local name: a variable, a parameter, or a function or type declared in a body. */
export interface Binding {
  /** For the `error` of a bare `catch` and for `newValue`, which nothing spells, the braces. */
  name: Token;
  /** Where the name starts to be visible. */
  from: number;
  /** Set where it is visible only in the rest of a statement's head, as in `if let name = value, name.isEmpty`. */
  until?: number;
  /** In a capture list the same word also reads the outer name. */
  isCapture?: boolean;
  /** Set for `let`, `var`, `func` and types; not for parameters and patterns. */
  declaration: Declaration | undefined;
  /** Set for a parameter whose type is written. */
  type?: Token[];
  /** Set for a name in a pattern, the simplest `let name` included. */
  node?: NodeOf<'declared'>;
  /** What the name is given as a whole: by `let`, `var`, `if let` or a capture list. */
  value?: Node;
  /** Set for a closure's parameters and captures. */
  closure?: ClosureNode;
}

const INTRODUCERS = wordSet('let var func class struct enum actor typealias for');

/** Functions and types are visible in all of their block, most variables to its end, and the rest in one head or `case`. */
type Namesakes = Record<'hoisted' | 'lasting' | 'passing', Binding[]>;

const NO_NAMES = new Map<string, Namesakes>();

function inPattern(pattern: Node, from: number, until?: number, declaration?: Declaration, value?: Node): Binding[] {
  const names = pattern.kind === 'declared' ? [pattern] : nodesIn(pattern, 'declared');
  return names.map((node) => ({
    name: node.token,
    from,
    until,
    declaration,
    node,
    value: node === pattern ? value : undefined,
  }));
}

/** What the head of a statement binds, each name from the end of its clause. */
function inHead(node: Node, until?: number): Binding[] {
  if (node.kind === 'for') return inPattern(node.pattern, node.sequence.end, until);
  if (node.kind === 'case' || node.kind === 'catch')
    return node.patterns.flatMap((one) => inPattern(one, one.end, until));
  const conditions = node.kind === 'if' || node.kind === 'guard' || node.kind === 'while' ? node.conditions : [];
  return conditions.flatMap((one) =>
    one.kind === 'match' ? inPattern(one.pattern, one.end, until, undefined, one.value) : [],
  );
}

/** Parameters, loop variables and `if let` names: what a block gets from the code that it belongs to. */
function handedTo(block: Token): [string, Binding][] {
  const owner = blockOf(block).parent;
  const bindings: Binding[] = [];
  const plain = { from: block.start, declaration: undefined };
  if (owner?.kind === 'accessors' || (owner?.kind === 'catch' && owner.patterns.length === 0))
    return (owner.kind === 'catch' ? ['error'] : ['newValue', 'oldValue']).map((name) => [
      name,
      { name: block, ...plain },
    ]);
  if (owner?.kind === 'declaration')
    for (const { name, type } of owner.declaration.parameters) bindings.push({ name, type, ...plain });
  else if (owner?.kind === 'closure') {
    for (const { name, value } of owner.captures)
      if (name.text !== 'self')
        bindings.push({
          name,
          value,
          closure: owner,
          isCapture: true,
          declaration: undefined,
          from: owner.captureList?.end ?? 0,
        });
    for (const { name, type } of owner.parameters ?? [])
      bindings.push({ name, type: type.length > 0 ? type : undefined, closure: owner, ...plain });
  } else if (owner && owner.kind !== 'guard' && 'body' in owner && owner.body.token === block)
    bindings.push(...inHead(owner));
  return bindings.map(named);
}

function named(binding: Binding): [string, Binding] {
  return [unescapeName(binding.name.text), binding];
}

/** What a statement binds for the rest of its block, and within its own head. */
function boundBy(node: Node): Binding[] {
  if (node.kind === 'guard') return inHead(node);
  if (node.kind === 'case') {
    const later = node.parent?.children.find(({ kind, start }) => kind === 'case' && start > node.start);
    return inHead(node, later?.start);
  }
  if (node.kind === 'do') return node.catches.flatMap(boundBy);
  if (node.kind === 'return') return node.value ? boundBy(node.value) : [];
  if (node.kind === 'variable')
    return node.bindings.flatMap(({ pattern, value }) => [
      ...inPattern(pattern, (value ?? pattern).end, undefined, node.declaration, value),
      ...(value?.kind === 'if' ? boundBy(value) : []),
    ]);
  const own = 'body' in node && node.kind !== 'closure' ? inHead(node, node.body.start) : [];
  return node.kind === 'if' && node.otherwise ? [...own, ...boundBy(node.otherwise)] : own;
}

const MAY_BIND = wordSet('guard case if while for do return async');

const bindingsOf = perBlock((block): ReadonlyMap<string, Namesakes> => {
  const isTypeBody = blockKind(block) === 'type';
  const all = isTypeBody ? [] : handedTo(block);
  for (const statement of statementsOf(block)) {
    const declaration = mayDeclare(statement) ? declarationOf(statement) : undefined;
    if (
      declaration &&
      (isTypeBody || !(declaration.isProperty || declaration.kind === 'case' || declaration.kind === 'code'))
    ) {
      if (declaration.kind !== 'code')
        all.push(...declaration.declaredNames.map((name) => named({ name, from: block.start, declaration })));
    } else if (declaration || MAY_BIND.has(statement.first.text) || statement.tokens[1]?.text === ':')
      all.push(...boundBy(nodeOf(statement)).map(named));
  }
  if (all.length === 0) return NO_NAMES;
  const byName = new Map<string, Namesakes>();
  for (const [name, binding] of all) {
    const namesakes = byName.get(name) ?? { hoisted: [], lasting: [], passing: [] };
    const isHoisted = binding.declaration !== undefined && binding.from === block.start;
    namesakes[isHoisted ? 'hoisted' : binding.until === undefined ? 'lasting' : 'passing'].push(binding);
    byName.set(name, namesakes);
  }
  return byName;
});

/** The names of one block that are visible at a token. A generated test can bind one name thousands of times. */
function visibleAt(token: Token, { hoisted, lasting, passing }: Namesakes, isOwnName: boolean): Binding[] {
  const isVisible = ({ name, from, until = Infinity, isCapture, value }: Binding): boolean =>
    name === token ? isOwnName && !(isCapture && value?.first === token) : from <= token.start && token.start < until;
  const latest = (bindings: Binding[]): Binding | undefined => {
    let at = firstIndexWhere(bindings, ({ name }) => name.start > token.start) - 1;
    while (at >= 0 && !isVisible(bindings[at] as Binding))
      at = (bindings[at]?.until ?? Infinity) <= token.start ? -1 : at - 1;
    return bindings[at];
  };
  const [one, other] = [latest(lasting), latest(passing)];
  const nearest = one && other ? (one.name.start > other.name.start ? one : other) : (one ?? other);
  if (nearest && !hoisted.some(({ name }) => name.start > nearest.name.start)) return [nearest];
  return hoisted.at(-1)?.declaration?.kind === 'func' ? hoisted : hoisted.slice(-1);
}

function lookUp(token: Token, name: string, limit: number, isOwnName: boolean): Binding[] {
  for (let block = token.parent; block && block.start > limit; block = block.parent) {
    const namesakes = block.text === '{' ? bindingsOf(block).get(name) : undefined;
    const visible = namesakes && visibleAt(token, namesakes, isOwnName);
    if (visible?.length) return visible;
  }
  return [];
}

/** Where the member or the global starts that a token is in: beyond that, no name is local. */
function localsStart(token: Token): number {
  let start = Infinity;
  for (let block = token.parent; block; block = block.parent)
    if (block.text === '{' && blockKind(block) !== 'type') start = block.start;
  return start - 1;
}

/** The local declarations that a name would mean where a node stands. Overloads give several. */
export function bindingsAt(place: Node | Token, name: string, limit?: Declaration): Binding[] {
  const token = 'token' in place ? place.token : 'first' in place ? place.first : place;
  return lookUp(token, name, limit?.start ?? localsStart(token), place.kind === 'declared');
}

/** What a name means, or what a pattern's name introduces, if that is local. */
export function bindingOf(node: Node): Binding | undefined {
  return node.kind === 'name' || node.kind === 'declared' ? bindingsAt(node, node.name)[0] : undefined;
}

/** The names that mean a local, in the order of the source. */
export function mentionsOfBinding({ name }: Binding): NodeOf<'name'>[] {
  let scope = name.text === '{' ? name : name.parent;
  while (scope && scope.text !== '{') scope = scope.parent;
  // A function's parameters stand before its body.
  const owner = nodeAt(name);
  const region =
    owner.kind === 'declaration' && !owner.declaration.declaredNames.includes(name) ? owner.declaration.body : scope;
  const candidates = name.text === '{' ? ['error', 'newValue', 'oldValue'] : [unescapeName(name.text)];
  return candidates
    .flatMap((text) => (region && wordsIn(region).get(text)) ?? [])
    .map(nodeAt)
    .filter(
      (node): node is NodeOf<'name'> =>
        node.kind === 'name' && bindingsAt(node, node.name).some((one) => one.name === name),
    );
}

/** One pass serves all the locals of a block. */
export const wordsIn = perBlock((block): Map<string, Token[]> => {
  const words = new Map<string, Token[]>();
  for (const word of findAll(block.children, ({ kind }) => kind === 'word'))
    append(words, unescapeName(word.text), word);
  return words;
});

/** Whether a closure around the token has `[weak self]`. A closure inside that one has to name `self`. */
export function isUnderWeakSelf(token: Token): boolean {
  const node = nodeAt(token);
  return [node, ...ancestorsOf(node)].some(
    (one) =>
      one.kind === 'closure' &&
      one.body.token !== token &&
      one.captures.some(({ name, strength }) => name.text === 'self' && strength === 'weak'),
  );
}

/** The local declarations that a name means at a token, looking no further out than `limit`. Overloads give several. */
export function findBindings(token: Token, limit: Declaration, name = unescapeName(token.text)): Binding[] {
  return lookUp(token, name, limit.start, true);
}

/** Whether the word introduces a name instead of using one. */
export function isDeclaredName(token: Token): boolean {
  const { previous } = token;
  if (previous && INTRODUCERS.has(previous.text) && isKeyword(previous, previous.text)) return true;
  const isParameter = token.next?.text === ':' || (token.next?.kind === 'word' && token.next.next?.text === ':');
  return isParameter && token.parent?.text === '(' && (token.previous?.kind === 'word' || token.next?.kind === 'word');
}

/** Whether the statements bring a name into the rest of their block. */
export function declaresNames(block: Token, start: number, end: number): boolean {
  return [...bindingsOf(block).values()].some(({ hoisted, lasting }) =>
    [...hoisted, ...lasting].some(({ name }) => name.start >= start && name.end <= end),
  );
}
