// Reads the statements that skip a test, and follows a skip on its way out.
import { wordSet } from '../../collections.js';
import type { Reference, Unit } from '../../index/model.js';
import type { Semantics } from '../../index/semantics.js';
import type { Skip } from '../../index/use-kinds.js';
import type { ClosureNode, Node, NodeOf } from '../../syntax/nodes.js';
import { effectsIn, isName, roleOf } from '../../syntax/roles.js';
import { encloses, type Span, spell, type Statement } from '../../syntax/statements.js';
import { bodyOf, hasNode, nodeOf } from '../../syntax/tree.js';
import { around } from './instance.js';

/** A statement that does nothing but skip the test, always or on a condition. */
export interface Gate {
  unit: Unit;
  statement: Statement;
  skip: Skip;
  /** The `throw`, where that is how it skips. */
  thrown: Node | undefined;
  /** The `#if` conditions that it stands under, in its function and in the callers that lead to it. */
  platforms: string[];
  condition:
    | { kind: 'always' }
    /** The clauses are joined by "and". */
    | { kind: 'if' | 'unless'; clauses: Node[] }
    /** What `#available` lists, and whether the test runs on those versions or only before them. */
    | { kind: 'available'; versions: string; runsThere: boolean };
  message: Node | undefined;
  /** The calls that lead to it, innermost first. They say what its function's parameters are. */
  calls: Reference[];
}

/** The system's functions that run a closure in the caller's task, and throw what it throws. */
const RETHROWING = wordSet(`forEach map flatMap compactMap mapValues filter reduce contains allSatisfy first sorted sync
  withLock autoreleasepool withExtendedLifetime withValue run runActivity`);

/** An `XCTSkip` that is made and dropped, which skips nothing. */
export function isUnthrown({ form, node }: Skip): boolean {
  return form === 'XCTSkip' && roleOf(node).kind === 'discarded';
}

/** `throw XCTSkip(…)` or `try XCTSkipIf(…)`, where that is a whole statement. */
export function skippingStatement({ form, node: { parent } }: Skip): Node | undefined {
  const isWhole = form === 'XCTSkip' ? parent?.kind === 'throw' : parent?.kind === 'effect' && parent.keyword === 'try';
  return isWhole && parent?.parent?.kind === 'block' ? parent : undefined;
}

/** The condition, if there is one, and the message. */
export function operandsOfSkip({ form, node }: Skip): [Node | undefined, Node | undefined] {
  const [first, second] = node.arguments.filter(({ label }) => label === undefined).map(({ value }) => value);
  return form === 'XCTSkip' ? [undefined, first] : [first, second];
}

function isAvailability(node: Node): node is NodeOf<'macro'> {
  return node.kind === 'macro' && (node.name === '#available' || node.name === '#unavailable');
}

function readCondition(node: Node, skip: Skip): Gate['condition'] | undefined {
  const [thrown, [clause]] = [skippingStatement(skip), operandsOfSkip(skip)];
  if (skip.form !== 'XCTSkip')
    return node === thrown && clause
      ? { kind: skip.form === 'XCTSkipIf' ? 'if' : 'unless', clauses: [clause] }
      : undefined;
  if (node === thrown) return { kind: 'always' };
  if (node.kind !== 'guard' && (node.kind !== 'if' || node.otherwise)) return undefined;
  const { conditions, body, kind } = node;
  const [first] = conditions;
  if (body.children.length > 1 || body.children[0] !== thrown) return undefined;
  if (first && conditions.length === 1 && isAvailability(first))
    return {
      kind: 'available',
      versions: versionsOf(first),
      runsThere: (kind === 'guard') === (first.name === '#available'),
    };
  const isPlain = !conditions.some((one) => one.kind === 'match' || isAvailability(one));
  return isPlain ? { kind: kind === 'guard' ? 'unless' : 'if', clauses: conditions } : undefined;
}

function versionsOf(check: Node): string {
  return spell(check.innerTokens.slice(1)).trim().slice(1, -1);
}

export function readGate(statement: Statement, platforms: string[], unit: Unit): Gate | undefined {
  const skip = unit.usesOf('skip').find(({ node }) => encloses(statement, node));
  const condition = skip && readCondition(nodeOf(statement), skip);
  const thrown = skip?.form === 'XCTSkip' ? skippingStatement(skip) : undefined;
  return (
    condition && { unit, statement, skip, thrown, platforms, condition, message: operandsOfSkip(skip)[1], calls: [] }
  );
}

/** Whether the build alone decides it, so that nothing run before it can matter. */
export function isFixed({ condition }: Gate): boolean {
  return condition.kind === 'always' || condition.kind === 'available';
}

export function mayFail(statement: Statement, unit: Unit): boolean {
  const inside = ({ token }: { token: Span }): boolean => encloses(statement, token);
  const callsHelper = unit.references.some(
    (one) => inside(one) && one.targets.some(({ declaration }) => declaration.kind === 'func'),
  );
  const checks = unit.uses.some(inside) || unit.libraryChecks.some(({ node }) => encloses(statement, node));
  return callsHelper || checks || effectsIn(nodeOf(statement), 'try').length > 0;
}

function mayCatch(node: Node): boolean {
  return node.kind === 'catch' || (node.kind === 'effect' && (node.keyword === 'try?' || node.keyword === 'try!'));
}

/** Whether what a closure throws is known to be thrown on by the call that takes it, in the same test. */
function handsErrorOn(closure: ClosureNode, semantics: Semantics): boolean {
  const role = roleOf(closure);
  if (role.kind !== 'argument') return role.kind === 'chained';
  const { call } = role;
  if (isName(call.callee, 'Task')) return call.parent?.kind === 'member' && call.parent.name === 'value';
  const takers = semantics.parametersFor(closure)?.map(({ declaration }) => declaration);
  return (
    takers?.every((one) => one.effect('rethrows') && one.body && !hasNode(bodyOf(one), mayCatch)) ??
    RETHROWING.has(call.name)
  );
}

/** Whether an error that is thrown at the node is known to leave the unit's function. */
export function leavesUncaught(node: Node, unit: Unit, semantics: Semantics): boolean {
  return around(node, unit).every((outer) => {
    if (outer.kind === 'closure') return handsErrorOn(outer, semantics);
    if (outer.kind === 'do') return outer.catches.length === 0 || !encloses(outer.body, node);
    if (outer.kind === 'call')
      return ![...unit.usesOf('assertion'), ...unit.libraryChecks].some((use) => use.node === outer);
    const isDeferred =
      outer.kind === 'declaration' || outer.kind === 'unknown' || (outer.kind === 'variable' && outer.isAsync);
    return !isDeferred && (outer.kind === 'catch' || !mayCatch(outer));
  });
}
