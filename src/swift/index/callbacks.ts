// Whether code may run on a dispatch queue, where Swift Testing does not know which test it belongs to.
import { reachable, wordSet } from '../collections.js';
import { roleOf, suspends } from '../syntax/roles.js';
import type { Token } from '../syntax/tokens.js';
import { ancestorsOf, nodeAt } from '../syntax/tree.js';
import { libraryNames } from './libraries.js';
import type { Unit } from './model.js';
import { RUNS_IN_PLACE } from './sdk-effects.js';

/** They call their closure in a task that knows its test. */
const KEEPS_TEST = wordSet('Task addTask addTeardownBlock');

const LEAVES_TASK = wordSet(`async asyncAfter notify concurrentPerform detached detachNewThread Thread addOperation
  BlockOperation DispatchWorkItem dataTask scheduledTimer setEventHandler`);

/** The names of the calls that take the closures around a token, and may run them later. */
function takersAround(token: Token, start: number): string[] {
  return ancestorsOf(nodeAt(token)).flatMap((closure) => {
    if (closure.kind !== 'closure' || closure.start <= start) return [];
    const role = roleOf(closure);
    const name = role.kind === 'argument' ? role.call.name : '';
    const isInTest = [RUNS_IN_PLACE, KEEPS_TEST, libraryNames('runsInPlace')].some((names) => names.has(name));
    return isInTest || /^with[A-Z]/.test(name) || (suspends(closure.body) && name !== 'detached') ? [] : name;
  });
}

/** Whether the token is in a closure that its taker may keep. */
export function isInCallback(token: Token, { declaration }: Unit): boolean {
  return takersAround(token, declaration.start).length > 0;
}

/** Whether the token is in a closure, after `start`, that goes to a queue or that the function has to wait for. */
export function isInQueuedCallback(token: Token, unit: Unit, start = unit.declaration.start): boolean {
  const takers = takersAround(token, start);
  const waits = unit.usesOf('wait').length + unit.usesOf('poll').length > 0 || unit.mentions('fulfill', 'signal');
  return takers.some((name) => waits || LEAVES_TASK.has(name));
}

/** A method that the code under test may call through a protocol or a base class. */
function isCalledUnseen({ declaration, owner, suite }: Unit): boolean {
  if (declaration.kind !== 'func' || declaration.isPrivate || !owner?.type) return false;
  if (owner.type.suite)
    return (suite?.conformances.length ?? 0) > 0 && !/^(test|setUp|tearDown)/.test(declaration.name);
  return owner.type.declaration !== undefined && owner.type.supertypes.length > 0;
}

/** The units that may run wholly inside a callback. */
export function calledBack(units: readonly Unit[]): Set<Unit> {
  const called = (unit: Unit, isWanted: (token: Token) => boolean): Unit[] =>
    unit.references.flatMap(({ token, targets }) =>
      isWanted(token) ? targets.flatMap((one) => (one.declaration === one.unit.declaration ? one.unit : [])) : [],
    );
  return reachable(
    units.flatMap((unit) => (isCalledUnseen(unit) ? unit : called(unit, (token) => isInCallback(token, unit)))),
    (unit) => called(unit, () => true),
  );
}
