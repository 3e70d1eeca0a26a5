// The way into the tree of nodes, and the ways around it. A statement is parsed once, when it is first asked for.
import { firstIndexWhere } from '../collections.js';
import { type BlockKind, blockKind } from './blocks.js';
import type { Declaration } from './declarations.js';
import { adopt, type BlockNode, type CallNode, type Kind, type Node, type NodeOf } from './nodes.js';
import { parseExpression } from './parse-expression.js';
import { StatementParser } from './parse-statement.js';
import { encloses, type Span, type Statement, statementAround, statementsOf } from './statements.js';
import { perBlock, type Token } from './tokens.js';

class LazyBlock implements BlockNode {
  readonly kind = 'block';
  readonly isParenthesized = false;
  readonly first: Token;
  readonly last: Token;
  readonly start: number;
  readonly end: number;
  private owner: Node | undefined;
  private statements: Node[] | undefined;

  constructor(readonly token: Token) {
    this.first = this.last = token;
    this.start = token.start;
    this.end = token.end;
  }

  get tokens(): Token[] {
    return [this.token];
  }

  get innerTokens(): Token[] {
    return this.tokens;
  }

  get children(): Node[] {
    return (this.statements ??= statementsOf(this.token).map(nodeOf));
  }

  /** Parsing the statement around it adopts it. */
  get parent(): Node | undefined {
    if (!this.owner && this.token.parent) nodeAt(this.token);
    return this.owner;
  }

  set parent(owner: Node | undefined) {
    this.owner = owner;
  }
}

/** For braces, or a file's root. */
export const blockOf = perBlock((token): BlockNode => new LazyBlock(token));

const parser = new StatementParser(blockOf);

export function nodeOf(statement: Statement): Node {
  if (statement.node) return statement.node as Node;
  const node = parser.statement(statement);
  adopt(blockOf(statement.block), node);
  return (statement.node = node);
}

/** The body of a function, a type or a computed property. */
export function bodyOf({ body }: Declaration): BlockNode | undefined {
  return body && blockOf(body);
}

/** The statement that a node is, or is part of. */
export function statementWith(node: Node): Statement | undefined {
  let whole = node;
  while (whole.parent && whole.parent.kind !== 'block') whole = whole.parent;
  return statementAround(whole.first);
}

function childAround({ children }: Node, span: Span): Node | undefined {
  // In `if let name` and in a closure, two children overlap. The later one reads the name, and the earlier one is inside.
  const at = firstIndexWhere(children, ({ start }) => start > span.start);
  const child = children[at - 1];
  if (child && encloses(child, span) && child.kind !== 'block') return child;
  return child?.kind === 'block' || children.at(-1)?.kind === 'block'
    ? children.find((one) => one.kind !== 'block' && encloses(one, span))
    : undefined;
}

/** The innermost node that holds a token: for a name its name or member, and for parentheses their call. */
export function nodeAt(token: Token): Node {
  let place = token;
  let statement = statementAround(place);
  // A closure's head belongs to the statement around the closure.
  while (!statement && place.parent) statement = statementAround((place = place.parent));
  let node = statement ? nodeOf(statement) : blockOf(place);
  for (let child = childAround(node, token); child; child = childAround(node, token)) node = child;
  return node;
}

/** The node that consists of these tokens. Parentheses around them come with it. If they are only part of one, it stands outside the tree. */
export function expressionOf(tokens: readonly Token[]): Node | undefined {
  const [first, last] = [tokens[0], tokens.at(-1)];
  if (!first || !last) return undefined;
  let node: Node | undefined = nodeAt(first);
  while (node && node.end < last.end) node = node.parent;
  const inner = node?.isParenthesized ? node.innerTokens : [];
  const isWhole = (node?.first === first && node.last === last) || (inner[0] === first && inner.at(-1) === last);
  return isWhole ? node : parseExpression(tokens, parser);
}

/** The name or the member that a word is. Nothing for a label, a keyword, a new name or a word in a type. */
export function nameAt(word: Token): NodeOf<'name' | 'member'> | undefined {
  const node = nodeAt(word);
  return (node.kind === 'name' || node.kind === 'member') && node.token === word ? node : undefined;
}

/** The call that a name makes. */
export function callAt(name: Token): CallNode | undefined {
  const node = nodeAt(name);
  const { parent } = node;
  return parent?.kind === 'call' && parent.callee === node && 'token' in node && node.token === name
    ? parent
    : undefined;
}

type Roots = Node | readonly Node[] | undefined;

/** Visits nodes and all inside them, outer before inner and in the order of the source. `false` skips the inside. */
export function visit(roots: Roots, enter: (node: Node) => boolean | void): void {
  const stack = roots === undefined ? [] : 'kind' in roots ? [roots] : roots.toReversed();
  for (let node = stack.pop(); node; node = stack.pop()) {
    if (enter(node) === false) continue;
    const { children } = node;
    for (let at = children.length - 1; at >= 0; at -= 1) stack.push(children[at] as Node);
  }
}

function collect<Wanted extends Kind>(
  roots: Roots,
  kinds: Wanted[],
  goesInto: (node: Node) => boolean,
): NodeOf<Wanted>[] {
  const found: Node[] = [];
  visit(roots, (node) => {
    if (kinds.length === 0 || kinds.includes(node.kind as Wanted)) found.push(node);
    return goesInto(node);
  });
  return found as NodeOf<Wanted>[];
}

/** The nodes of these kinds, or of any, at every depth. The roots count. */
export function nodesIn<Wanted extends Kind = Kind>(roots: Roots, ...kinds: Wanted[]): NodeOf<Wanted>[] {
  return collect(roots, kinds, () => true);
}

const OWN_FLOW = new Set<BlockKind>(['type', 'function', 'accessor', 'closure', 'defer']);

/** Whether it is a block of which `return`, `try` and `await` speak, and not of the function around it. */
export function isFlow(node: Node): node is BlockNode {
  return node.kind === 'block' && OWN_FLOW.has(blockKind(node.token));
}

/** As `nodesIn`, without what is inside closures, `defer` and nested declarations. A root that is a block is entered. */
export function nodesInFlow<Wanted extends Kind = Kind>(roots: Roots, ...kinds: Wanted[]): NodeOf<Wanted>[] {
  return collect(roots, kinds, (node) => node === roots || !isFlow(node));
}

export function hasNode(roots: Roots, test: (node: Node) => boolean): boolean {
  let isFound = false;
  visit(roots, (node) => !(isFound ||= test(node)));
  return isFound;
}

/** The nodes around one, innermost first. */
export function ancestorsOf(node: Node): Node[] {
  const around: Node[] = [];
  for (let outer = node.parent; outer; outer = outer.parent) around.push(outer);
  return around;
}

/** The innermost node of one of these kinds around a node. */
export function enclosing<Wanted extends Kind>(node: Node, ...kinds: Wanted[]): NodeOf<Wanted> | undefined {
  let outer = node.parent;
  while (outer && !kinds.includes(outer.kind as Wanted)) outer = outer.parent;
  return outer as NodeOf<Wanted> | undefined;
}

/** The body of the function, closure, accessor or `defer` that runs a node. */
export function flowOf(node: Node): BlockNode | undefined {
  let outer = node.parent;
  while (outer && !isFlow(outer)) outer = outer.parent;
  return outer;
}
