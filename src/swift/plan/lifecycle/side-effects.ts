// What set-up, teardown and the end of a fixture may do. Where nothing is proven, they may.
import { memoizeWeakly, wordSet } from '../../collections.js';
import type { Code, EffectKind, Finding } from '../../index/effects.js';
import type { Unit } from '../../index/model.js';
import { searchEndings } from '../../index/ownership.js';
import type { Semantics } from '../../index/semantics.js';
import { containerOf } from '../../index/types/scopes.js';
import { assertionNamed } from '../../index/vocabulary.js';
import { Declaration } from '../../syntax/declarations.js';
import type { Node } from '../../syntax/nodes.js';
import { hasNode, nodeOf } from '../../syntax/tree.js';

/** Whatever could tell one thread from another. */
const THREAD_EFFECTS: readonly EffectKind[] = ['schedules', 'needs-thread', 'main-actor', 'calls-stored', 'unknown'];

const TRAPS = wordSet('assert assertionFailure precondition preconditionFailure fatalError');

/** What a stored property computes when its instance is made. */
export function initialValuesOf({ declaration }: Unit): Node[] {
  const node = nodeOf(declaration.statement);
  if (node.kind !== 'variable' || declaration.has('lazy')) return [];
  return declaration.attributes.length > 0 ? [node] : node.bindings.flatMap(({ value }) => value ?? []);
}

export function holdsLiteral(declaration: Declaration): boolean {
  const node = nodeOf(declaration.statement);
  return !hasNode(node.children, ({ kind }) => ['name', 'member', 'macro', 'closure'].includes(kind));
}

/** The code of hooks, and the initial values of properties. */
export function codeRunBy(units: readonly Unit[]): Code[] {
  return units.flatMap((unit): Code[] => (unit.declaration.isStored ? initialValuesOf(unit) : [unit.declaration]));
}

/** Whether it could show which thread runs the code, or releases what the code lets go of. */
export function mindsItsThread(code: readonly Code[], semantics: Semantics): boolean {
  const mayRelease = ({ state }: Finding): boolean => state instanceof Declaration && !endsUnnoticed(state, semantics);
  const { effects } = semantics;
  return (
    !!effects.find(code, THREAD_EFFECTS) || effects.all(code, ['changes-object', 'writes-shared']).some(mayRelease)
  );
}

export function mayUseThreads(units: readonly Unit[], semantics: Semantics): boolean {
  return mindsItsThread(codeRunBy(units), semantics);
}

/** Whether it checks something, minds its thread, changes a shared variable, or counts on an object that it does not hold. */
function isNoticeable(deinit: Declaration, findTrace: (code: Code) => unknown): boolean {
  const checks = (node: Node): boolean =>
    node.kind === 'call' && (TRAPS.has(node.name) || assertionNamed(node.name) !== undefined);
  const isUnheld = containerOf(deinit)?.members.some((one) => one.has('unowned')) ?? false;
  return isUnheld || hasNode(nodeOf(deinit.statement), checks) || findTrace(deinit) !== undefined;
}

const searchesOf = memoizeWeakly((semantics: Semantics) => {
  const isTrace = ({ kind, node, state }: Finding): boolean =>
    kind === 'needs-thread' ||
    (kind === 'writes-shared' &&
      state instanceof Declaration &&
      !['none', 'unknown'].includes(semantics.changeOf(node)));
  const findTrace = semantics.effects.searchFor(({ findings }) => findings.find(isTrace), {
    inPlace: true,
    follows: (_, { node }) => !semantics.calleesOf(node).isUnknown,
  });
  return {
    any: searchEndings(semantics, () => true),
    noticeable: searchEndings(semantics, (ending) => ending !== 'unknown' && isNoticeable(ending, findTrace)),
  };
});

/** Whether the variable's value, and all that it owns, is known to have no `deinit`. */
export function endsUnnoticed(variable: Declaration, semantics: Semantics): boolean {
  return variable.names.every((name) => !searchesOf(semantics).any(semantics.storedType(variable, name)));
}

/** Whether the property may own an object whose `deinit` would show, if it ran where none did. */
export function hasNoticeableEnd({ declaration }: Unit, semantics: Semantics): boolean {
  if (declaration.has('weak') || declaration.has('unowned')) return false;
  return declaration.names.some((name) => searchesOf(semantics).noticeable(semantics.storedType(declaration, name)));
}
