// A function that waits cannot serve both frameworks, so while XCTest tests call it, it gets an async twin.
import { reachable } from '../../collections.js';
import type { Reference, Unit } from '../../index/model.js';
import { isCoveredBy } from '../../syntax/covering.js';
import { roleOf, suspends } from '../../syntax/roles.js';
import { flowOf, nodeAt } from '../../syntax/tree.js';
import { ownExpectationsBeside } from '../waiting/mocks.js';

const SUFFIX = 'Async';

/** A twin of a library's public function would add to that library's interface. */
export function canHaveTwin(unit: Unit): boolean {
  const { declaration, owner } = unit;
  const kind = owner?.type?.declaration?.declaration.kind;
  const isOfHelper = !owner || (!unit.suite && !unit.extendsTestCase && kind !== 'protocol' && owner.uses.length === 0);
  return isOfHelper && declaration.kind === 'func' && !declaration.isAsync && !unit.isExported;
}

function asyncNamesakes({ declaration, name, neighbours, owner }: Unit, suffix: string): Unit[] {
  const selector = declaration.selector.replace(name, name + suffix);
  return (owner?.type?.members ?? neighbours).filter(
    (other) => other.declaration.isAsync && other.declaration.selector === selector,
  );
}

/** The twin that an earlier run wrote, or an async overload that is free of XCTest and can stand for one. */
export function writtenTwinOf(unit: Unit): Unit | undefined {
  const reach = (one: Unit): Unit[] => [...reachable([one], ({ needs }) => needs)];
  const waits = (one: Unit): boolean => one.usesOf('wait').length + one.usesOf('poll').length > 0;
  const twins = canHaveTwin(unit) ? [...asyncNamesakes(unit, SUFFIX), ...asyncNamesakes(unit, '')] : [];
  const awaitsOwn = (one: Unit): boolean => one.declaration.isAsync && ownExpectationsBeside(one).length > 0;
  const isFree = (one: Unit): boolean =>
    one.uses.every(({ kind }) => awaitsOwn(one) && (kind === 'wait' || kind === 'expectation-type'));
  const twin = twins.find((one) => isFree(one) && reach(one).every((it) => it.suite ?? (!waits(it) || awaitsOwn(it))));
  return twin && reach(unit).some(waits) ? twin : undefined;
}

function isInAsyncCode({ token }: Reference): boolean {
  const node = nodeAt(token);
  const owner = isCoveredBy(node, 'await') ? undefined : flowOf(node)?.parent;
  if (owner?.kind !== 'closure') return owner?.kind === 'declaration' && owner.declaration.isAsync;
  const role = roleOf(owner);
  return (
    owner.isAsync || suspends(owner.body) || (role.kind === 'argument' && ['Task', 'detached'].includes(role.call.name))
  );
}

/** The twin is an overload, unless async code that stays would then pick it, or there is such an overload already. */
export function twinNameOf(unit: Unit, legacy: ReadonlySet<Unit>): string {
  const isTaken =
    asyncNamesakes(unit, '').length > 0 ||
    unit.referrers.some((reference) => legacy.has(reference.unit) && isInAsyncCode(reference));
  return writtenTwinOf(unit)?.name ?? (isTaken ? unit.name + SUFFIX : unit.name);
}
