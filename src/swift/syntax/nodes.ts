// Swift code as a tree. tree.ts builds it on demand, one statement at a time.
import type { Condition } from './conditions.js';
import type { Declaration } from './declarations.js';
import type { Span, Statement } from './statements.js';
import type { Token } from './tokens.js';

/** Parentheses make no node: `(x)` is a name like `x`, whose span and tokens take the parentheses in. */
interface Base<Kind extends string> extends Span {
  readonly kind: Kind;
  readonly first: Token;
  readonly last: Token;
  /** For writing it out, and for the readers that take tokens. */
  readonly tokens: Token[];
  readonly isParenthesized: boolean;
  /** The tokens inside those parentheses. */
  readonly innerTokens: Token[];
  readonly parent: Node | undefined;
  /** In the order of the source. */
  readonly children: readonly Node[];
}

/** An argument, a tuple's element or an interpolated value. The span takes in the label. */
export interface Item extends Span {
  label: string | undefined;
  value: Node;
}

/** `name` has no backticks. */
interface Named<Kind extends string> extends Base<Kind> {
  name: string;
  token: Token;
}

/** A name that is read or written: `total`, `Cart`, `self`, `$0`. */
export interface NameNode extends Named<'name'> {
  typeArguments: Token | undefined;
}

/** `base.name` or `Module::name`. With a leading dot it has no base. */
export interface MemberNode extends Named<'member'> {
  base: Node | undefined;
  typeArguments: Token | undefined;
}

/** A use of a macro, such as `#expect(…)`, is a call too. */
export interface CallNode extends Base<'call'> {
  callee: Node;
  /** The callee's last name, or empty if it has none. */
  name: string;
  /** What a method is called on. */
  receiver: Node | undefined;
  parentheses: Token | undefined;
  arguments: Item[];
  trailingClosures: (Item & { value: ClosureNode })[];
}

export interface SubscriptNode extends Base<'subscript'> {
  base: Node;
  arguments: Item[];
}

export interface LiteralNode extends Base<'literal'> {
  type: 'integer' | 'float' | 'string' | 'regex' | 'boolean' | 'nil';
  text: string;
  /** The items of each `\(…)`. */
  interpolations: Item[][];
}

export interface BinaryNode<Kind extends 'binary' | 'assignment' = 'binary'> extends Base<Kind> {
  operator: string;
  token: Token;
  left: Node;
  right: Node;
}

export type Effect = 'try' | 'try?' | 'try!' | 'await' | 'unsafe' | 'consume' | 'copy' | 'each' | 'repeat';

/** A keyword that covers what stands to its right. */
export interface EffectNode extends Base<'effect'> {
  keyword: Effect;
  token: Token;
  operand: Node;
}

export interface Capture extends Span {
  name: Token;
  strength: 'strong' | 'weak' | 'unowned';
  /** For `[name]`, the outer name. */
  value: Node;
}

export interface ClosureParameter extends Span {
  name: Token;
  /** Empty if none is written. */
  type: Token[];
}

export interface ClosureHead {
  attributes: string[];
  captureList: Token | undefined;
  captures: Capture[];
  /** Nothing if it has no list of them, and may use `$0`. */
  parameters: ClosureParameter[] | undefined;
  /** Whether the head says so. The body may make it async or throwing as well. */
  isAsync: boolean;
  isThrowing: boolean;
  resultType: Token[];
  /** The `in` that ends the head. */
  keyword: Token | undefined;
}

export interface ClosureNode extends Base<'closure'>, ClosureHead {
  body: BlockNode;
}

/** Braces, or a file. Its children are its statements, with `case` labels and `#if` lines among them. */
export interface BlockNode extends Base<'block'> {
  token: Token;
}

/** One `pattern: Type = value`. */
export interface Initialization {
  pattern: Node;
  /** Empty if none is written. */
  type: Token[];
  value: Node | undefined;
}

/** A local variable or a property. `async let` has no declaration. */
export interface VariableNode extends Base<'variable'> {
  declaration: Declaration | undefined;
  isConstant: boolean;
  isAsync: boolean;
  bindings: Initialization[];
}

/** `let name = value` or `case pattern = value` in a condition. For `if let name`, the value is the outer name. */
export interface MatchNode extends Base<'match'>, Initialization {
  form: 'let' | 'var' | 'case';
  value: Node;
  isShorthand: boolean;
}

interface Conditional<Kind extends string> extends Base<Kind> {
  conditions: Node[];
  body: BlockNode;
}

export interface IfNode extends Conditional<'if'> {
  otherwise: IfNode | BlockNode | undefined;
}

export interface ForNode extends Base<'for'> {
  pattern: Node;
  type: Token[];
  sequence: Node;
  filter: Node | undefined;
  body: BlockNode;
  /** `for case`, `for await` and `for try`. */
  isMatching: boolean;
  isAsync: boolean;
  isThrowing: boolean;
}

/** The patterns of a `case` or `catch`, and the conditions after `where`. `default` and a bare `catch` have none. */
interface Patterned<Kind extends string> extends Base<Kind> {
  patterns: Node[];
  filters: Node[];
}

export type CatchNode = Patterned<'catch'> & { body: BlockNode };

export type Node =
  // Expressions
  | NameNode
  | MemberNode
  | CallNode
  | SubscriptNode
  | LiteralNode
  | BinaryNode
  /** `=`, `+=` and their like. */
  | BinaryNode<'assignment'>
  | EffectNode
  | ClosureNode
  /** `x?` in an optional chain or a pattern. */
  | (Base<'optional'> & { operand: Node })
  | (Base<'forced'> & { operand: Node })
  | (Base<'inout'> & { operand: Node })
  | (Base<'prefix'> & { operator: string; operand: Node })
  | (Base<'postfix'> & { operator: string; operand: Node })
  | (Base<'ternary'> & { condition: Node; whenTrue: Node; whenFalse: Node })
  /** The pattern `is Type` has no operand. */
  | (Base<'cast'> & { form: 'as' | 'as?' | 'as!' | 'is'; operand: Node | undefined; type: Token[] })
  | (Base<'tuple'> & { items: Item[] })
  | (Base<'array'> & { elements: Node[] })
  | (Base<'dictionary'> & { entries: { key: Node; value: Node }[] })
  /** `names` are the words of the path, the root type's included. A plain path has nothing else. */
  | (Base<'key-path'> & { names: Token[]; hasRoot: boolean; isPlain: boolean })
  /** `#file`, `#available(…)`, or the callee of `#expect(…)`. */
  | Named<'macro'>
  /** An operator as a value, as in `reduce(0, +)`. */
  | Named<'operator'>
  /** A type that no expression could spell, such as `any Error`. */
  | Base<'type'>
  // Patterns, beside the expressions that are patterns too
  | Named<'declared'>
  | Base<'wildcard'>
  | (Base<'binding'> & { isConstant: boolean; pattern: Node })
  | MatchNode
  // Statements. `if` and `switch` can be values as well.
  | BlockNode
  | VariableNode
  /** Anything but a variable. Its children are its default values and its body. */
  | (Base<'declaration'> & { declaration: Declaration })
  /** `get { … }`, or several on one line. */
  | (Base<'accessors'> & { accessors: { name: string; body: BlockNode }[] })
  | IfNode
  /** The body is what follows `else`. */
  | Conditional<'guard'>
  | Conditional<'while'>
  | Conditional<'repeat'>
  | ForNode
  | (Base<'switch'> & { subject: Node; body: BlockNode })
  | Patterned<'case'>
  | (Base<'do'> & { body: BlockNode; thrownType: Token[]; catches: CatchNode[] })
  | CatchNode
  | (Base<'defer'> & { body: BlockNode })
  | (Base<'return'> & { value: Node | undefined })
  | (Base<'throw'> & { value: Node })
  | (Base<'jump'> & { keyword: 'break' | 'continue' | 'fallthrough'; label: string | undefined })
  /** A line of `#if`. Its condition is no code, so it has no children. */
  | (Base<'directive'> & { keyword: string; condition: Condition | undefined })
  /** What is not understood. Its children are whatever could be read inside. */
  | Base<'unknown'>;

export type Kind = Node['kind'];

export type NodeOf<Wanted extends Kind> = Extract<Node, { kind: Wanted }>;

export type Fields<Wanted extends Kind> = Omit<NodeOf<Wanted>, keyof Base<Wanted>>;

/** What all nodes but blocks are made of. */
class Syntax {
  parent: Node | undefined = undefined;
  start: number;
  end: number;
  inside: Token | undefined = undefined;

  constructor(
    readonly kind: Kind,
    public first: Token,
    public last: Token,
    readonly children: readonly Node[],
  ) {
    this.start = first.start;
    this.end = last.end;
  }

  get tokens(): Token[] {
    const { first, last } = this;
    return first === last ? [first] : (first.parent?.children.slice(first.index, last.index + 1) ?? []);
  }

  get isParenthesized(): boolean {
    return this.inside !== undefined;
  }

  get innerTokens(): Token[] {
    return this.inside?.children ?? this.tokens;
  }
}

export function parenthesize(node: Node, parentheses: Token): Node {
  const syntax = node as unknown as Syntax;
  syntax.inside ??= parentheses;
  syntax.first = syntax.last = parentheses;
  syntax.start = parentheses.start;
  syntax.end = parentheses.end;
  return node;
}

const NO_CHILDREN: readonly Node[] = [];

export function adopt(parent: Node, child: Node): void {
  (child as { parent: Node | undefined }).parent = parent;
}

export function makeNode<Wanted extends Kind>(
  kind: Wanted,
  first: Token,
  last: Token,
  fields: Fields<Wanted>,
  children: readonly Node[] = NO_CHILDREN,
): NodeOf<Wanted> {
  const node = Object.assign(new Syntax(kind, first, last, children), fields) as unknown as NodeOf<Wanted>;
  for (const child of children) adopt(node, child);
  return node;
}

/** What the parsers need of each other, and of the blocks that they leave unread. */
export interface Grammar {
  block(token: Token): BlockNode;
  /** For an `if` or a `switch` that is a value. It takes all of the tokens. */
  control(tokens: Token[]): Node;
  statement(statement: Statement): Node;
}
