// Where a word stands on its own in a declaration: as a variable, a function or a type, declared or used.
import { append, firstIndexWhere, memoizeWeakly } from '../collections.js';
import { bindingOf } from './bindings.js';
import { blockKind, blocksAround } from './blocks.js';
import { type Declaration, declarationOf, mayDeclare, unescapeName } from './declarations.js';
import type { Node } from './nodes.js';
import { isLabel, isMemberName, type Span, statementsOf } from './statements.js';
import { perBlock, type Token, walk } from './tokens.js';
import { nodesInFlow } from './tree.js';
import { isAnonymous } from './words.js';

/** Of items in the order of the source, those that start in a span. A generated test can hold thousands. */
export function startingIn<Item>(span: Span, items: readonly Item[], placeOf: (item: Item) => Span): Item[] {
  const indexAt = (offset: number): number => firstIndexWhere(items, (item) => placeOf(item).start >= offset);
  return items.slice(indexAt(span.start), indexAt(span.end));
}

const mentionsByName = memoizeWeakly(({ statement: { tokens }, isType }: Declaration) => {
  const byName = new Map<string, Token[]>();
  walk(isType ? tokens.slice(0, -1) : tokens, (token) => {
    const isWord = token.kind === 'word' || token.kind === 'pound';
    if (isWord && !isMemberName(token) && !isLabel(token)) append(byName, unescapeName(token.text), token);
  });
  return byName;
});

/** In the order of the source. A type's members are left out. */
export function mentionsIn(declaration: Declaration, name: string, span: Span = declaration): Token[] {
  return startingIn(span, mentionsByName(declaration).get(name) ?? [], (token) => token);
}

/** Where the last variable of each name ends. */
const variablesOf = perBlock((block) => {
  const declarations =
    blockKind(block) === 'type'
      ? []
      : statementsOf(block)
          .filter(mayDeclare)
          .map((one) => declarationOf(one));
  return new Map(
    declarations.flatMap(({ isProperty, names, end }) => (isProperty ? names.map((name) => [name, end]) : [])),
  );
});

/**
 * Whether a name that means a member or a global would mean something else inside a closure. From there Swift also sees
 * the variables that are declared further on, as in `let url = { url(for: id) }()`.
 */
export function isHiddenInClosure(node: Node): boolean {
  if (node.kind !== 'name') return false;
  const isDeclaredLater = (block: Token): boolean => (variablesOf(block).get(node.name) ?? 0) >= node.end;
  return blocksAround(node.token).some(isDeclaredLater) && !bindingOf(node);
}

/** Whether the names of an expression mean the same in a closure of its own, and nothing in it leaves the function. */
export function canMoveIntoClosure(node: Node): boolean {
  const objects = (one: Node): boolean => one.kind !== 'name' || isAnonymous(one.name) || isHiddenInClosure(one);
  return !nodesInFlow(node, 'name', 'return', 'jump').some(objects);
}
