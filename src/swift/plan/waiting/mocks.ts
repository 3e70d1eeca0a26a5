// A mock that stores an expectation can serve both frameworks if it keeps XCTest's, which can be awaited too.
import { memoizeWeakly } from '../../collections.js';
import type { TypeInfo, Unit } from '../../index/model.js';
import { encloses } from '../../syntax/statements.js';

function namesExpectations(unit: Unit): boolean {
  return unit.usesOf('expectation-type').length > 0;
}

const storedIn = memoizeWeakly((type: TypeInfo): Unit[] => {
  const keepsThemInside = (member: Unit): boolean => {
    const { body, isStored } = member.declaration;
    const isHidden = isStored
      ? member.referrers.every(({ unit, isCertain }) => unit.owner?.type === type || (member.isPrivate && !isCertain))
      : member.usesOf('expectation-type').every(({ token }) => body && encloses(body, token));
    return (
      (isHidden || !namesExpectations(member)) &&
      member.usesOf('wait').every(({ form }) => form === 'waiter') &&
      [...member.needs].every((other) => other.owner?.type === type || !namesExpectations(other))
    );
  };
  const stored = type.members.filter((member) => member.declaration.isStored && namesExpectations(member));
  // A struct's own initializer would take them from outside.
  const isClass = type.declaration?.declaration.kind === 'class';
  return isClass && stored.length > 0 && type.members.every(keepsThemInside) ? stored : [];
});

/** The properties in which the unit's helper class keeps expectations, if none ever enters or leaves that class. */
export function ownExpectationsBeside({ owner, suite }: Unit): Unit[] {
  return owner?.type && !suite ? storedIn(owner.type) : [];
}

type Sides = Record<'legacy' | 'modern', ReadonlySet<Unit>>;

/** Whether it is in a mock whose expectations stay XCTest's, as they do until the last test that uses them has moved. */
export function keepsExpectations(unit: Unit, { legacy, modern }: Sides): boolean {
  return ownExpectationsBeside(unit).some((one) => legacy.has(one) || !modern.has(one));
}

/** Whether it is the twin that an earlier run wrote in such a mock, and that last test is moving now. */
export function catchesUp(unit: Unit, sides: Sides): boolean {
  const isTwin = unit.declaration.isAsync && ownExpectationsBeside(unit).length > 0;
  return isTwin && !keepsExpectations(unit, sides) && !sides.legacy.has(unit);
}
