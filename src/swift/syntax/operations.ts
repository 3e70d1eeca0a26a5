// What an expression needs when it is put beside an operator, and the effects that lead it.
import type { Declaration } from './declarations.js';
import type { ClosureNode, Effect, EffectNode, LiteralNode, Node } from './nodes.js';
import { standardPrecedence } from './precedence.js';
import { effectsIn, levelOf, levelOfOperator } from './roles.js';
import { isInfix, isKeyword, type Span, spell, statementsOf } from './statements.js';
import { contains, type Token } from './tokens.js';
import { nodeOf, nodesInFlow, statementWith } from './tree.js';

/** These can move to the start of a larger expression and mean the same, unlike `try?` and `try!`. */
export const MOVABLE_EFFECTS: readonly Effect[] = ['try', 'await', 'unsafe'];

/** The movable effects at the start of an expression, and what they cover. */
export function splitEffects(node: Node): { effects: EffectNode[]; value: Node } {
  if (node.kind !== 'effect' || !MOVABLE_EFFECTS.includes(node.keyword)) return { effects: [], value: node };
  const { effects, value } = splitEffects(node.operand);
  return { effects: [node, ...effects], value };
}

export function leadsWith(node: Node, keyword: Effect): boolean {
  return splitEffects(node).effects.some((effect) => effect.keyword === keyword);
}

/** Whether a plain `try` or an `await` runs as part of it. */
export function hasEffects(node: Node): boolean {
  return effectsIn(node, 'try', 'await').length > 0;
}

export function hasTry(node: Node): boolean {
  return effectsIn(node, 'try').length > 0;
}

export function keywordOf({ innerTokens: [first], start, keyword }: EffectNode): Span {
  const from = first?.start ?? start;
  return { start: from, end: from + keyword.length };
}

/** The effects that stand directly before a node, outermost first. */
export function effectsLeading(node: Node): EffectNode[] {
  const { parent } = node;
  if (parent?.kind === 'effect') return [...effectsLeading(parent), parent];
  return parent && parent.kind !== 'block' && parent.children[0] === node && parent.innerTokens[0] === node.first
    ? effectsLeading(parent)
    : [];
}

/** The effects that cover a node from the start of its row of operators. */
export function effectsCovering(node: Node): EffectNode[] {
  const { parent } = node;
  return parent?.kind === 'binary' || parent?.kind === 'prefix' ? effectsCovering(parent) : effectsLeading(node);
}

/** The node with every effect that covers nothing else. */
export function withEffects(node: Node): Node {
  return node.parent?.kind === 'effect' ? withEffects(node.parent) : node;
}

/** The operations that make up an expression, without those inside brackets. Its own parentheses do not count. */
export function operationsOf(node: Node): Node[] {
  if (!['binary', 'assignment', 'ternary', 'cast', 'effect', 'unknown', 'if', 'switch'].includes(node.kind)) return [];
  return [node, ...node.children.flatMap((child) => (child.isParenthesized ? [] : operationsOf(child)))];
}

/** Whether an operator of the project's own or of a library is among them. */
export function hasUnusualOperator(node: Node): boolean {
  return operationsOf(node).some(
    (one) => one.kind === 'unknown' || (one.kind === 'binary' && !standardPrecedence(one.operator)),
  );
}

/** Whether it would be read differently beside a comparison operator. */
export function needsParenthesesBeside(node: Node, comparison: string): boolean {
  // A type would take a following `<` for generic arguments.
  const objects = (one: Node): boolean =>
    one.kind === 'cast'
      ? one.form === 'is' || comparison.startsWith('<')
      : levelOf(one) <= levelOfOperator(comparison) || hasUnusualOperator(one);
  return !node.isParenthesized && operationsOf(node).some(objects);
}

export function needsParenthesesAfterPrefix(node: Node): boolean {
  return !node.isParenthesized && (node.kind === 'prefix' || operationsOf(node).length > 0);
}

/** The `$0`, `$1` and so on that a new closure around the nodes would take for its own. */
export function anonymousParametersIn(nodes: Node | readonly Node[]): Extract<Node, { kind: 'name' }>[] {
  return nodesInFlow(nodes, 'name').filter(({ name }) => /^\$\d/.test(name));
}

/** The comma that ends an argument. */
export function commaAfter({ last: { next } }: Node): Token | undefined {
  return next?.text === ',' ? next : undefined;
}

/** Where the lines inside brackets start, leaving out those inside further brackets. */
export function lineStartsIn(group: Token): number[] {
  return group.children.filter(({ startsLine }) => startsLine).map(({ start }) => start);
}

/** Whether the `?` of a chain, a pattern or a type stands somewhere inside the brackets of an expression. */
export function hasOptionalMarkInBrackets({ tokens }: Node): boolean {
  const isMark = (token: Token): boolean =>
    token.kind === 'operator' &&
    token.text.includes('?') &&
    token.isAttached &&
    !isInfix(token) &&
    !isKeyword(token.previous, 'try', 'as');
  return tokens.some(({ children }) => contains(children, isMark));
}

/** Whether an accessor of a computed property has the modifier or the effect, as in `mutating get`. */
export function hasAccessorWith({ isProperty, body }: Declaration, word: string): boolean {
  return isProperty && (body?.children.some((token) => isKeyword(token, word)) ?? false);
}

/** Whether a function or a closure says `throws(SomeError)`, and so can throw nothing else. */
export function hasTypedThrows(owner: Declaration | ClosureNode): boolean {
  const head =
    'statement' in owner ? owner.statement.tokens : owner.body.token.children.slice(0, owner.keyword?.index ?? 0);
  const arrow = head.findIndex(({ text }) => text === '->');
  const type = head
    .slice(0, arrow < 0 ? undefined : arrow)
    .find(({ text, previous }) => text === '(' && previous?.text === 'throws');
  return type !== undefined && !/^(any )?(Swift\.)?Error$/.test(spell(type.children));
}

/** What stands before, between and after the interpolations of a string in plain quotes. */
export function proseOf({ text, innerTokens: [token] }: LiteralNode): string[] {
  const { start = 0, children = [] } = token ?? {};
  const starts = [1, ...children.map(({ end }) => end - start)];
  return starts.map((from, at) => text.slice(from, (children[at]?.start ?? start + text.length) - start - 1));
}

/** The statement that stands so many places after or before one in its block. */
export function siblingOf(statement: Node, distance: number): Node | undefined {
  const { block, index = 0 } = statementWith(statement) ?? {};
  const sibling = block && statementsOf(block)[index + distance];
  return sibling && nodeOf(sibling);
}

/** What follows the effects in a closure's head: the arrow, or the `in`. */
export function effectsEnd({ resultType: [result], keyword }: ClosureNode): Token | undefined {
  return result?.previous ?? keyword;
}
