// Async, throwing and isolated code is called only from where it can be, and only variables are changed.
import type { Reference, Routine, Unit } from '../index/model.js';
import { isInLocalType } from '../index/resolve.js';
import { containerOf } from '../index/types/scopes.js';
import { HELPERS_PROTOCOL } from '../support/names.js';
import type { Declaration } from '../syntax/declarations.js';
import type { Effect, Node } from '../syntax/nodes.js';
import { callOf, isName, roleOf } from '../syntax/roles.js';
import type { Token } from '../syntax/tokens.js';
import { ancestorsOf, flowOf, isFlow, nodeAt } from '../syntax/tree.js';

const NOT_ISOLATED = ['NSObject', 'Sendable', HELPERS_PROTOCOL];

/** The function in whose own body a node stands. A closure takes its effects from what it holds. */
function functionAround(node: Node): Declaration | undefined {
  const owner = flowOf(node)?.parent;
  return owner?.kind === 'declaration' && !owner.declaration.isType ? owner.declaration : undefined;
}

/** The nodes around one, as far as its function or closure. */
function aroundInFlow(node: Node): Node[] {
  const around = ancestorsOf(node);
  return around.slice(0, Math.max(0, around.findIndex(isFlow)));
}

function isCovered(node: Node, ...keywords: Effect[]): boolean {
  return aroundInFlow(node).some(
    (one) => (one.kind === 'effect' && keywords.includes(one.keyword)) || (one.kind === 'variable' && one.isAsync),
  );
}

/** For a `try` or an `await`. An argument may be an autoclosure, which has effects of its own, unless a macro takes it. */
export function checkKeyword(token: Token): string | undefined {
  const node = nodeAt(token);
  const around = node.kind === 'effect' && node.token === token ? aroundInFlow(node) : undefined;
  const caller = around && functionAround(node);
  if (node.kind !== 'effect' || !caller || around.some((one) => one.kind === 'variable' && one.isAsync))
    return undefined;
  if (node.keyword === 'await') return caller.isAsync ? undefined : 'a function that is not async awaits';
  const isTaken = (one: Node): boolean =>
    (one.kind === 'do' && one.catches.length > 0 && one.body.end >= node.end) ||
    (one.kind === 'effect' && (one.keyword === 'try?' || one.keyword === 'try!')) ||
    (one.kind === 'call' && one.callee.kind !== 'macro' && one.callee.end <= node.start);
  const mayThrow = caller.isThrowing || caller.effect('rethrows') !== undefined;
  if (node.keyword !== 'try' || around.some(isTaken)) return undefined;
  if (!mayThrow) return 'a function that does not throw lets an error out';
  const isOfMacro = node.operand.kind === 'call' && node.operand.callee.kind === 'macro';
  return isOfMacro && caller.thrownType.length > 0 ? 'a function throws another error than it declares' : undefined;
}

function isIsolated({ declaration, unit }: Routine): boolean | undefined {
  if (declaration.has('nonisolated')) return false;
  const around = [
    declaration,
    ...unit.scopes.slice(0, 2).map((one) => one.declaration),
    ...(unit.owner?.type?.lineage ?? []).flatMap((one) => one.declaration?.declaration ?? []),
  ];
  if (around.some((one) => one.attribute('@MainActor')) || unit.module.isMainActorByDefault) return true;
  // A type from elsewhere may pass its isolation on.
  return unit.owner?.type?.lineage.every(
    ({ declaration, isTestCase, name }) => declaration ?? (isTestCase || NOT_ISOLATED.includes(name)),
  ) === false
    ? undefined
    : false;
}

function checkChange(node: Node, unit: Unit, property: Declaration, caller: Declaration): string | undefined {
  const isOwn = node.kind === 'name' || (node.kind === 'member' && isName(node.base, 'self'));
  const role = roleOf(node).kind;
  if (!isOwn || (role !== 'assigned' && role !== 'modified') || caller.kind === 'init' || !containerOf(property))
    return undefined;
  if (property.kind === 'let') return `the constant ${property.name} is changed`;
  const isInStruct = unit.owner?.type?.declaration?.declaration.kind === 'struct';
  const isFixed =
    isInStruct &&
    !property.isStatic &&
    property.attributes.length === 0 &&
    unit.declaration.kind === 'func' &&
    !unit.declaration.has('mutating');
  return isFixed ? `${property.name} is changed in a function that is not mutating` : undefined;
}

export function checkReference({ token, unit, targets, isCertain }: Reference): string | undefined {
  const all = (test: (declaration: Declaration) => boolean): boolean =>
    targets.every(({ declaration }) => test(declaration));
  const isOnMain = targets.every(
    (one) =>
      !one.declaration.isType &&
      one.declaration.kind !== 'let' &&
      one.declaration === one.unit.declaration &&
      isIsolated(one),
  );
  const needsLook =
    all((one) => one.isAsync || one.isThrowing || one.isStored) || (isOnMain && isIsolated(unit) === false);
  const node = isCertain && needsLook ? nodeAt(token) : undefined;
  const [target] = targets;
  if (!node || !target || isInLocalType(token, unit)) return undefined;
  const caller = functionAround(node);
  if (callOf(node) && all(({ isAsync }) => isAsync) && !isCovered(node, 'await'))
    return `${token.text} is called without await`;
  if (callOf(node) && all(({ isThrowing }) => isThrowing) && !isCovered(node, 'try', 'try?', 'try!'))
    return `${token.text} is called without try`;
  if (
    isOnMain &&
    caller === unit.declaration &&
    caller.kind === 'func' &&
    isIsolated(unit) === false &&
    !isCovered(node, 'await') &&
    (callOf(node) ?? target.declaration.isProperty)
  )
    return `${token.text} is on the main actor, and is used from elsewhere`;
  return all(({ isStored }) => isStored)
    ? checkChange(node, unit, target.declaration, caller ?? unit.declaration)
    : undefined;
}
