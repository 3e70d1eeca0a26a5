// A library asks Swift Testing for the running test to choose where it reports, and on a dispatch queue there is none.
import { memoizeWeakly } from '../../collections.js';
import { calledBack, isInCallback, isInQueuedCallback } from '../../index/callbacks.js';
import { libraryNames } from '../../index/libraries.js';
import { isTestMethod, type Suite, type Unit } from '../../index/model.js';
import type { Project } from '../../index/project.js';
import type { LibraryCheck, Poll } from '../../index/use-kinds.js';
import { RELAY_TRAIT } from '../../support/names.js';
import type { Node } from '../../syntax/nodes.js';
import { argumentOf } from '../../syntax/roles.js';
import { callAt } from '../../syntax/tree.js';
import type { Inputs, Obstacles } from '../inputs.js';
import { usersOf } from './reach.js';

/** Each trait that makes checks heard, with the code that needs it: a library's in a callback, or a relayed one. */
const traitUsersIn = memoizeWeakly(({ units }: Project): [string, Set<Unit>][] => {
  const traits = new Set(
    units.flatMap((unit) => unit.libraryChecks.flatMap(({ library }) => library.queueTrait ?? [])),
  );
  const inCallbacks = calledBack(traits.size > 0 ? units : []);
  const needs = (unit: Unit, trait: string): boolean =>
    unit.libraryChecks.some(
      ({ node, library }) => library.queueTrait === trait && (inCallbacks.has(unit) || isInCallback(node.first, unit)),
    );
  const relays = units.filter(
    (unit) => unit.module.linkedByUITests && unit.uses.length + relayedChecksIn(unit).length > 0,
  );
  return [
    ...[...traits].map((trait): [string, Set<Unit>] => [trait, usersOf(units.filter((unit) => needs(unit, trait)))]),
    [RELAY_TRAIT, usersOf(relays)],
  ];
});

export function reportingTraitsOf({ unit, runs }: Suite, { project }: Inputs): string[] {
  const roots = [unit, ...runs.flatMap(({ methods }) => methods)];
  return traitUsersIn(project).flatMap(([trait, users]) => (roots.some((root) => users.has(root)) ? trait : []));
}

/** What a poll runs first, as `waitUntil` does: a closure, or the name of one. */
export function actionOf({ node }: Poll): Node | undefined {
  if (!libraryNames('startsAction').has(node.name)) return undefined;
  return argumentOf(node, 'action') ?? node.trailingClosures[0]?.value;
}

/**
 * The checks on a queue whose failure can be taken as a value and reported from there. Snapshots are counted by the
 * name of their test, so a helper has to pass that name.
 */
export function relayedChecksIn(unit: Unit): LibraryCheck[] {
  return unit.libraryChecks.filter(
    ({ node, library }, _, all) =>
      library.returnsFailure?.has(node.name) &&
      node.parent?.kind === 'block' &&
      node.trailingClosures.length === 0 &&
      (argumentOf(node, 'testName') ??
        argumentOf(node, 'named') ??
        (isTestMethod(unit) && all.filter((one) => one.library === library).length === 1)) &&
      isInQueuedCallback(node.first, unit),
  );
}

export function blockUnheardChecks({ project }: Inputs, obstacles: Obstacles): void {
  const unheardIn = (unit: Unit): LibraryCheck[] => {
    const checks = unit.libraryChecks.filter(({ library }) => !library.queueTrait && !library.names.rethrows);
    const relayed = checks.length > 0 ? relayedChecksIn(unit) : [];
    return checks.filter((check) => !relayed.includes(check));
  };
  const checkers = project.units.filter((unit) => unheardIn(unit).length > 0);
  const blockIfQueued = (unit: Unit, node: Node | undefined): void => {
    if (node?.kind !== 'call' || !isInQueuedCallback(node.first, unit)) return;
    const message = `It calls ${node.name} in a callback, and on a dispatch queue that reports only to XCTest.`;
    obstacles.blockAt(unit, node, 'outside-helper', message);
  };
  for (const unit of checkers) for (const { node } of unheardIn(unit)) blockIfQueued(unit, node);
  for (const helper of usersOf(checkers))
    for (const { token, unit, isCertain } of helper.declaration.kind === 'func' ? helper.referrers : [])
      if (isCertain) blockIfQueued(unit, callAt(token));
}
