// Which code says that it runs on the main actor, or on none.
import type { Unit } from '../../index/model.js';

/**
 * XCTest runs a synchronous test on the main queue without isolating it. `@MainActor` on the `suite` is the short way
 * to say that, but isolates every member; on the `members` that need it, the helpers stay as callable as they were.
 */
export type Isolation = 'suite' | 'members' | 'none';

export function isMainActor(unit: Unit): boolean {
  const classes = unit.isOnTestInstance || unit.type?.suite ? (unit.suite?.chain ?? []) : [];
  return [unit, unit.owner, ...classes.map((one) => one.unit)].some((scope) =>
    scope?.declaration.attribute('@MainActor'),
  );
}

/** Whether the declaration itself names an actor, or says that it has none. */
export function namesIsolation({ declaration }: Unit): boolean {
  return declaration.has('nonisolated') || declaration.attributes.some(({ name }) => name.endsWith('Actor'));
}

export function hasOwnIsolation(unit: Unit): boolean {
  return isMainActor(unit) || namesIsolation(unit);
}

/** Whether XCTest ran the method on another thread than the main one. */
export function runsOffMain(unit: Unit): boolean {
  return unit.declaration.isAsync && !isMainActor(unit);
}
