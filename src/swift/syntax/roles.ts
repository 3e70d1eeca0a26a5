// What the code around an expression does with its value.
import { blockKind } from './blocks.js';
import type { BlockNode, CallNode, Effect, EffectNode, Initialization, Item, Node } from './nodes.js';
import { DEFAULT_PRECEDENCE, precedenceOf, standardPrecedence } from './precedence.js';
import { nodesInFlow } from './tree.js';

/** `try` and `await` give the value as it is, unlike `try?`. */
function isTransparent(node: Node | undefined): node is EffectNode {
  return node?.kind === 'effect' && node.keyword !== 'try?';
}

/** Without the `try`, `try!`, `await` and `unsafe` around it. */
export function bare(node: Node): Node {
  return isTransparent(node) ? bare(node.operand) : node;
}

/** With those. */
export function dressed(node: Node): Node {
  return isTransparent(node.parent) ? dressed(node.parent) : node;
}

export function isName(node: Node | undefined, ...names: string[]): boolean {
  return node?.kind === 'name' && names.includes(node.name);
}

/** `a.b.c` as its names, through `?` and `!`. Nothing for an expression with anything else in it. */
export function pathOf(node: Node): string[] | undefined {
  if (node.kind === 'name') return [node.name];
  const inner = node.kind === 'member' || isMark(node) ? innerLink(node) : undefined;
  const path = inner && pathOf(inner);
  return path && node.kind === 'member' ? [...path, node.name] : path;
}

function isMark(node: Node): node is Extract<Node, { kind: 'optional' | 'forced' }> {
  return node.kind === 'optional' || node.kind === 'forced';
}

/** What a link of a postfix chain is applied to. */
export function innerLink(node: Node): Node | undefined {
  if (node.kind === 'member' || node.kind === 'subscript') return node.base;
  if (node.kind === 'call') return node.callee;
  return isMark(node) ? node.operand : undefined;
}

/** The links of `a.b(1)?.c` from `a` up to the node itself. */
export function linksOf(node: Node): Node[] {
  const links = [node];
  for (let inner = innerLink(node); inner; inner = innerLink(inner)) links.push(inner);
  return links.reverse();
}

/** The links that are applied to a node, from the nearest outwards. */
export function linksAfter(node: Node): Node[] {
  const links: Node[] = [];
  for (let inner = node; inner.parent && innerLink(inner.parent) === inner; inner = inner.parent)
    links.push(inner.parent);
  return links;
}

/** Whether a `?` in its own chain can cut the expression short. Parentheses end a chain. */
export function isOptionalChain(node: Node): boolean {
  const inner = innerLink(node);
  return node.kind === 'optional' || (inner !== undefined && !inner.isParenthesized && isOptionalChain(inner));
}

/** The call of which the node is the callee. */
export function callOf(node: Node): CallNode | undefined {
  return node.parent?.kind === 'call' && node.parent.callee === node ? node.parent : undefined;
}

export function argumentOf(call: CallNode, label: string | undefined): Node | undefined {
  return call.arguments.find((item) => item.label === label)?.value;
}

/** The arguments with the trailing closures. */
export function passedTo(call: CallNode): Item[] {
  return [...call.arguments, ...call.trailingClosures];
}

/** The `try`, `await` and their like that run as part of a node. */
export function effectsIn(node: Node | readonly Node[] | undefined, ...keywords: Effect[]): EffectNode[] {
  return nodesInFlow(node, 'effect').filter(({ keyword }) => keywords.includes(keyword));
}

/** Whether it has an `await`, `for await` or `async let` of its own. */
export function suspends(node: Node | readonly Node[] | undefined): boolean {
  return nodesInFlow(node, 'effect', 'for', 'variable').some((one) =>
    one.kind === 'effect' ? one.keyword === 'await' : one.isAsync,
  );
}

/** How tightly an expression holds together. A postfix chain cannot be torn apart, and `try x` takes in all that follows. */
export function levelOf(node: Node): number {
  if (node.isParenthesized) return Infinity;
  if (node.kind === 'binary' || node.kind === 'assignment')
    return (precedenceOf(node.token) ?? DEFAULT_PRECEDENCE).level;
  if (node.kind === 'ternary' || node.kind === 'cast') return levelOfOperator(node.kind === 'cast' ? 'as' : '?');
  return ['effect', 'unknown', 'if', 'switch', 'type'].includes(node.kind) ? -Infinity : Infinity;
}

export function levelOfOperator(operator: string): number {
  return (standardPrecedence(operator) ?? DEFAULT_PRECEDENCE).level;
}

/** The statements of each `case` of a `switch`. */
export function casesOf(body: BlockNode): { label: Node; statements: Node[] }[] {
  const cases: ReturnType<typeof casesOf> = [];
  for (const node of body.children) {
    if (node.kind === 'case') cases.push({ label: node, statements: [] });
    else cases.at(-1)?.statements.push(node);
  }
  return cases;
}

function isExhaustive(node: Node): boolean {
  return node.kind !== 'if' || (node.otherwise !== undefined && isExhaustive(node.otherwise));
}

/** Whether a statement is all that its block, its `case` or its branch of `#if` holds. */
function standsAlone(node: Node, { children }: BlockNode): boolean {
  if (children.length === 1) return true;
  if (children[0]?.kind !== 'case' && children[0]?.kind !== 'directive') return false;
  const at = children.indexOf(node);
  const isEdge = (other: Node | undefined): boolean => !other || other.kind === 'case' || other.kind === 'directive';
  return (
    isEdge(children[at - 1]) &&
    isEdge(children[at + 1]) &&
    (children[0].kind === 'case' || children.at(-1)?.kind === 'directive')
  );
}

export type Role =
  /** A statement of its own, or the right side of `_ =`. */
  | { kind: 'discarded' }
  /** By `return`, or as the only expression of a closure, a getter or a function with a result. */
  | { kind: 'returned'; isImplicit: boolean }
  /** The left side of `=`, or part of a tuple there, in which case there is no value. */
  | { kind: 'assigned'; value: Node | undefined }
  /** The left side of `+=` and its like, or `&x`. */
  | { kind: 'modified' }
  /** The right side of an assignment. */
  | { kind: 'stored'; target: Node }
  /** The value of a variable, or of an `if let` or `if case`. */
  | { kind: 'bound'; binding: Initialization; isCondition: boolean }
  | { kind: 'argument'; call: CallNode; item: Item }
  /** What a member, a subscript, a call, `?` or `!` is applied to. */
  | { kind: 'chained'; link: Node }
  | { kind: 'captured'; strength: 'strong' | 'weak' | 'unowned' }
  /** Anything else: `by` is an operator, a literal, a condition and so on. */
  | { kind: 'read'; by: Node | undefined };

function statementRole(node: Node, block: BlockNode): Role {
  const owner = block.parent;
  if (!owner || !standsAlone(node, block)) return { kind: 'discarded' };
  if (owner.kind === 'if' || owner.kind === 'switch')
    return isExhaustive(owner) ? roleOf(owner) : { kind: 'discarded' };
  const isGetter =
    owner.kind === 'accessors'
      ? owner.accessors.some(({ name, body }) => name === 'get' && body === block)
      : blockKind(block.token) === 'accessor';
  const returns =
    owner.kind === 'closure' || isGetter || (owner.kind === 'declaration' && owner.declaration.returnsValue);
  return returns ? { kind: 'returned', isImplicit: true } : { kind: 'discarded' };
}

/** `try` and `await` make no difference. A branch of an `if` or `switch` has the role of the whole. */
export function roleOf(expression: Node): Role {
  const node = dressed(expression);
  const by = node.parent;
  switch (by?.kind) {
    case 'block':
      return statementRole(node, by);
    case 'return':
      return { kind: 'returned', isImplicit: false };
    case 'inout':
      return { kind: 'modified' };
    case 'assignment':
      if (by.left === node) return by.operator === '=' ? { kind: 'assigned', value: by.right } : { kind: 'modified' };
      return by.left.kind === 'wildcard' ? { kind: 'discarded' } : { kind: 'stored', target: by.left };
    case 'tuple':
      return roleOf(by).kind === 'assigned' ? { kind: 'assigned', value: undefined } : { kind: 'read', by };
    case 'if':
      return by.otherwise === node ? roleOf(by) : { kind: 'read', by };
    case 'match':
    case 'variable': {
      const binding = by.kind === 'match' ? by : by.bindings.find(({ value }) => value === node);
      return binding?.value === node
        ? { kind: 'bound', binding, isCondition: by.kind === 'match' }
        : { kind: 'read', by };
    }
    case 'closure':
      return { kind: 'captured', strength: by.captures.find(({ value }) => value === node)?.strength ?? 'strong' };
    default: {
      if (by && innerLink(by) === node) return { kind: 'chained', link: by };
      const item = by?.kind === 'call' ? passedTo(by).find(({ value }) => value === node) : undefined;
      return item ? { kind: 'argument', call: by as CallNode, item } : { kind: 'read', by };
    }
  }
}

/** What the branches of an `if` or a `switch` hold, or else the node itself. */
export function resultsOfBranches(node: Node): Node[] {
  if (node.kind === 'switch')
    return casesOf(node.body).flatMap(({ statements }) => statements.flatMap(resultsOfBranches));
  if (node.kind === 'block') return node.children.flatMap(resultsOfBranches);
  return node.kind === 'if'
    ? [node.body, ...(node.otherwise ? [node.otherwise] : [])].flatMap(resultsOfBranches)
    : [node];
}

const NO_VALUES = new Set([
  'return',
  'throw',
  'directive',
  'variable',
  'declaration',
  'accessors',
  'do',
  'for',
  'while',
  'repeat',
  'guard',
  'defer',
  'jump',
]);

/** The expressions whose value a function, closure or getter may return. */
export function resultsOf(body: BlockNode): Node[] {
  const explicit = nodesInFlow(body, 'return').flatMap(({ value }) => (value ? resultsOfBranches(value) : []));
  const implicit = resultsOfBranches(body).filter(
    (node) => !NO_VALUES.has(node.kind) && roleOf(node).kind === 'returned',
  );
  return [...explicit, ...implicit];
}
