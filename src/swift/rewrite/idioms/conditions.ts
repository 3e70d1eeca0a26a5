// A `guard` or an `if` that only leads to a failure.
import { cleanUpFollows } from '../../plan/operands/clean-up.js';
import { suffersInMacro } from '../../plan/operands/conditions.js';
import { suitsRequire } from '../../plan/operands/unwrapping.js';
import { bindingsAt } from '../../syntax/bindings.js';
import { mentionsIn } from '../../syntax/mentions.js';
import type { IfNode, MatchNode, Node, NodeOf } from '../../syntax/nodes.js';
import { hasEffects, hasUnusualOperator, needsParenthesesAfterPrefix, splitEffects } from '../../syntax/operations.js';
import { suspends } from '../../syntax/roles.js';
import { encloses } from '../../syntax/statements.js';
import type { Token } from '../../syntax/tokens.js';
import { callAt, enclosing, flowOf, hasNode, nodeAt } from '../../syntax/tree.js';
import { argumentList } from '../calls.js';
import { type Check, checksOf } from '../checks.js';
import type { Site } from '../site.js';
import { detailsOf, failureIn, replacing, type Writer } from './failures.js';

type Guard = NodeOf<'guard'>;

/** `return`, `return nil` or `throw Failure()`: an exit whose value nothing else computed. */
function isPlainExit(exit: Node | undefined): boolean {
  const isLocal = (node: Node): boolean => node.kind === 'name' && /^[a-z$]/.test(node.name);
  return (exit?.kind === 'return' || exit?.kind === 'throw') && !hasNode(exit, isLocal);
}

/** The failure of a block that fails and leaves, if throwing from there comes to the same. */
function failureBeforeExit(site: Site, statement: Guard | IfNode): Check | undefined {
  const { unit, plan } = site;
  const [first, second, ...rest] = statement.body.children;
  const failure = failureIn(site, first);
  const leaves = first?.kind === 'return' ? !second : isPlainExit(second) && rest.length === 0;
  if (!failure?.isInBody || !leaves || !failure.canThrow) return undefined;
  // After a `return` its callers went on.
  return second?.kind === 'throw' || !cleanUpFollows(statement, unit, plan.inputs.catalog, Infinity)
    ? failure
    : undefined;
}

function isCondition(site: Site, node: Node): boolean {
  const { context } = checksOf(site);
  const isComputed = node.kind !== 'match' && hasNode(node, ({ kind }) => kind === 'name' || kind === 'member');
  return isComputed && !suffersInMacro(node, context) && !context.isImplicitlyUnwrapped(node);
}

/**
 * Whether `let name` can stand in the guard's place. Unlike the guard's name it may not be declared again in the block,
 * and closures see it from the block's start, as does the call that a macro makes.
 */
function canDeclare(
  { unit: { declaration } }: Site,
  pattern: NodeOf<'declared'>,
  clause: MatchNode,
  guard: Guard,
): boolean {
  const block = guard.parent as Node;
  const [outer] = bindingsAt(guard, pattern.name);
  const isHarmless = (word: Token): boolean => {
    const node = nodeAt(word);
    if (word === pattern.token) return true;
    if (word.start < guard.start || encloses(guard.body, word)) return false;
    if (word.start < clause.end) return node.kind === 'name' && !callAt(word) && flowOf(node) === flowOf(guard);
    const owner = node.kind === 'declared' ? enclosing(node, 'variable', 'block', 'guard') : node;
    return owner !== guard && !(owner?.parent === block && (owner.kind === 'variable' || owner.kind === 'declaration'));
  };
  return (
    !(outer && outer.name !== block.first && encloses(block, outer.name)) &&
    mentionsIn(declaration, pattern.name, block).every(isHarmless)
  );
}

/** What stands before the `=` of the `let` that a clause becomes. */
function bindingHead(site: Site, clause: MatchNode, guard: Guard): string | undefined {
  const { pattern, type, value } = clause;
  const isFree = pattern.kind === 'declared' && pattern.name !== 'self' && canDeclare(site, pattern, clause, guard);
  // An annotation may be that of the optional.
  if (clause.form === 'case' || ['?', '!'].includes(type.at(-1)?.text ?? '') || suspends(value)) return undefined;
  if (!(isFree || pattern.kind === 'wildcard') || !suitsRequire(value, pattern, checksOf(site).context))
    return undefined;
  return isFree ? site.source.slice({ start: clause.start, end: (type.at(-1) ?? pattern).end }) : '_';
}

/** `guard let value = optional, condition else { XCTFail(); return }`. */
export function requireForGuard(site: Site, guard: Guard): Writer | undefined {
  const failure = failureBeforeExit(site, guard);
  if (!failure) return undefined;
  const lines = guard.conditions.flatMap((clause) => {
    if (clause.kind !== 'match') return isCondition(site, clause) ? { head: '', value: clause } : [];
    const head = bindingHead(site, clause, guard);
    return head === undefined ? [] : { head: `${head} = `, value: clause.value };
  });
  if (lines.length < guard.conditions.length) return undefined;
  return replacing(site, guard, [failure], () => {
    site.throws = true;
    return lines
      .map(({ head, value }) => `${head}try #require(${argumentList(site.editor.text(value), detailsOf(failure))})`)
      .join(site.breakBefore(guard));
  });
}

/** The opposite of a condition. `a < b` is not the opposite of `a >= b`, since a number can be NaN. */
function negation(site: Site, condition: Node): string {
  const { effects, value } = splitEffects(condition);
  const lead = effects.map(({ keyword }) => `${keyword} `).join('');
  if (value.kind === 'prefix' && value.operator === '!') return lead + site.text(value.operand.innerTokens);
  if (value.kind === 'binary' && /^[=!]==?$/.test(value.operator) && !hasUnusualOperator(value)) {
    const hasRival = value.children.some((side) => checksOf(site).context.mayHaveRival(side, '=='));
    const opposite = (value.operator.startsWith('!') ? '=' : '!') + value.operator.slice(1);
    if (!hasRival) return lead + value.children.map((side) => site.editor.text(side)).join(` ${opposite} `);
  }
  const text = site.editor.text(value);
  return lead + (needsParenthesesAfterPrefix(value) ? `!(${text})` : `!${text}`);
}

/** `if !condition { XCTFail() }`, with or without leaving. */
export function expectForIf(site: Site, statement: IfNode): Writer | undefined {
  const [condition, ...others] = statement.conditions;
  const [only, ...more] = statement.body.children;
  if (!condition || others.length > 0 || statement.otherwise || !isCondition(site, condition)) return undefined;
  const leaves = more.length > 0 || only?.kind === 'return';
  const failure = leaves ? failureBeforeExit(site, statement) : failureIn(site, only);
  // In a macro, `try` and `await` no longer tell a closure its effects.
  if (!failure || (hasEffects(condition) && !failure.isInBody)) return undefined;
  if (failure.around.some(({ call }) => call.parentheses && encloses(call.parentheses, statement))) return undefined;
  const stops = leaves || failure.halts;
  return replacing(site, statement, [failure], () => {
    site.throws ||= stops;
    return `${stops ? 'try #require' : '#expect'}(${argumentList(negation(site, condition), detailsOf(failure))})`;
  });
}
