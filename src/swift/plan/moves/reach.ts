// Questions about who calls, overrides or stands in for whom.
import { memoizeWeakly, reachable } from '../../collections.js';
import { hookOf, type LegacyTest, type Reference, type Routine, type Suite, type Unit } from '../../index/model.js';
import { spell } from '../../syntax/statements.js';
import { writtenTwinOf } from './async-twins.js';

export function reachOf(units: Iterable<Unit>): Set<Unit> {
  return reachable(units, (unit) => unit.needs);
}

/** The units that reach any of these, and these. */
export function usersOf(units: Iterable<Unit>): Set<Unit> {
  return reachable(units, (unit) => unit.neededBy);
}

export function rootsOf(run: LegacyTest): Unit[] {
  return [...run.methods, run.suite.unit];
}

export function callersOf({ declaration, unit }: Routine): Reference[] {
  const references = declaration === unit.declaration ? unit.referrers : unit.references;
  return references.filter(({ targets }) => targets.some((target) => target.declaration === declaration));
}

/** A method with the ones it overrides and the ones that override any of those. They share one signature. */
export function overrideFamily(unit: Unit): Unit[] {
  const suite = unit.owner?.type?.suite;
  if (!suite || suite.isAlone) return [unit];
  const [top = unit] = suite.overriddenBy(unit);
  const below = (top.suite?.withDescendants ?? []).flatMap((one: Suite) =>
    one.type.ownMembers(unit.name).filter((member) => one.overriddenBy(member).includes(top)),
  );
  return [top, ...below];
}

/** The Swift Testing copy that an earlier run made of a member of a base class or of `extension XCTestCase`, or of a function that waits. */
export function counterpartOf(unit: Unit, helpers: (name: string) => Unit[]): Unit | undefined {
  const twin = unit.owner?.type?.suite?.twin;
  if (!twin && !unit.extendsTestCase) return writtenTwinOf(unit);
  const { name, declaration } = unit;
  const renamed = hookOf(unit) ?? name;
  const candidates = (twin ? twin.ownMembers(renamed) : helpers(name)).filter(
    (other) =>
      other.isVisibleIn(unit.file) && other.declaration.selector === declaration.selector.replace(name, renamed),
  );
  const typesOf = (one: Unit): string =>
    one.declaration.parameters
      .flatMap(({ label, type }) =>
        ['file', 'line', 'sourceLocation', 'isolation'].includes(label ?? '') ? [] : spell(type),
      )
      .join();
  const isOverloaded = (unit.owner?.type?.ownMembers(name) ?? []).some(
    (other) =>
      other !== unit && other.declaration.selector === declaration.selector && typesOf(other) !== typesOf(unit),
  );
  return isOverloaded ? candidates.find((other) => typesOf(other) === typesOf(unit)) : candidates[0];
}

const hasTestsInBase = memoizeWeakly((root: Suite) =>
  root.withDescendants.some((suite) => suite.children.length > 0 && suite.tests.length > 0),
);

/** Whether a test of a base class is inherited or overridden anywhere in its family. */
export function hasInheritedTests({ root }: Suite): boolean {
  return hasTestsInBase(root);
}
