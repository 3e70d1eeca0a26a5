// A library asks Swift Testing for the running test to choose where it reports, and on a dispatch queue there is none.
import { memoizeWeakly } from '../../collections.js';
import { calledBack, isInCallback, isInQueuedCallback } from '../../index/callbacks.js';
import { libraryNames } from '../../index/libraries.js';
import { isTestMethod, type Suite, type Unit } from '../../index/model.js';
import type { Project } from '../../index/project.js';
import type { LibraryCheck, Poll } from '../../index/use-kinds.js';
import { argumentNamed, type Call, statementOf } from '../../syntax/calls.js';
import type { Token } from '../../syntax/tokens.js';
import type { Inputs, Obstacles } from '../inputs.js';
import { usersOf } from './reach.js';

/** Each trait for checks on a queue, with the code that may run such a check in a callback. */
const traitUsersIn = memoizeWeakly(({ units }: Project): [string, Set<Unit>][] => {
  const traits = new Set(
    units.flatMap((unit) => unit.libraryChecks.flatMap(({ library }) => library.queueTrait ?? [])),
  );
  const inCallbacks = calledBack(traits.size > 0 ? units : []);
  const needs = (unit: Unit, trait: string): boolean =>
    unit.libraryChecks.some(
      ({ call, library }) => library.queueTrait === trait && (inCallbacks.has(unit) || isInCallback(call.name, unit)),
    );
  return [...traits].map((trait) => [trait, usersOf(units.filter((unit) => needs(unit, trait)))]);
});

export function queueTraitsOf({ unit, runs }: Suite, { project }: Inputs): string[] {
  const roots = [unit, ...runs.flatMap(({ methods }) => methods)];
  return traitUsersIn(project).flatMap(([trait, users]) => (roots.some((root) => users.has(root)) ? trait : []));
}

/** What a poll runs first, as `waitUntil` does: a closure, or the name of one. */
export function actionOf({ call }: Poll): Token[] | undefined {
  return libraryNames('startsAction').has(call.name.text)
    ? (argumentNamed(call, 'action')?.value ?? call.trailingClosures.slice(0, 1))
    : undefined;
}

/**
 * The checks on a queue whose failure can be taken as a value and reported from there. Snapshots are counted by the
 * name of their test, so a helper has to pass that name.
 */
export function relayedChecksIn(unit: Unit): LibraryCheck[] {
  const isNamed = (call: Call): boolean => Boolean(argumentNamed(call, 'testName') ?? argumentNamed(call, 'named'));
  return unit.libraryChecks.filter(
    ({ call, library }, _, all) =>
      library.returnsFailure?.has(call.name.text) &&
      statementOf(call)?.first === call.first &&
      call.trailingClosures.length === 0 &&
      (isNamed(call) || (isTestMethod(unit) && all.filter((one) => one.library === library).length === 1)) &&
      isInQueuedCallback(call.name, unit),
  );
}

export function blockUnheardChecks({ project }: Inputs, obstacles: Obstacles): void {
  const unheardIn = (unit: Unit): LibraryCheck[] => {
    const checks = unit.libraryChecks.filter(({ library }) => !library.queueTrait && !library.names.rethrows);
    const relayed = checks.length > 0 ? relayedChecksIn(unit) : [];
    return checks.filter((check) => !relayed.includes(check));
  };
  const checkers = project.units.filter((unit) => unheardIn(unit).length > 0);
  const block = (unit: Unit, token: Token): void =>
    obstacles.blockAt(
      unit,
      token,
      'outside-helper',
      `It calls ${token.text} in a callback, and on a dispatch queue that reports only to XCTest.`,
    );
  for (const unit of checkers) {
    const check = unheardIn(unit).find(({ call }) => isInQueuedCallback(call.name, unit));
    if (check) block(unit, check.call.name);
  }
  for (const helper of usersOf(checkers)) {
    for (const { token, unit, call, isCertain } of helper.declaration.kind === 'func' ? helper.referrers : [])
      if (call && isCertain && isInQueuedCallback(token, unit)) block(unit, token);
  }
}
