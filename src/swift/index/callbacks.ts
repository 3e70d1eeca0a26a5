// Whether code may run on a dispatch queue, where Swift Testing does not know which test it belongs to.
import { reachable, wordSet } from '../collections.js';
import { blockKind, blocksAround, findInFlow, isAwait } from '../syntax/blocks.js';
import { callGiven } from '../syntax/calls.js';
import type { Token } from '../syntax/tokens.js';
import { libraryNames } from './libraries.js';
import type { Unit } from './model.js';

/** They call their closure before they return, or in a task that knows its test. */
const RUNS_IN_PLACE = wordSet(`forEach map flatMap compactMap filter reduce contains allSatisfy first sorted sync Task
  addTask autoreleasepool XCTAssertThrowsError XCTExpectFailure addTeardownBlock ${[...libraryNames('runsInPlace')].join(' ')}`);

const LEAVES_TASK = wordSet(`async asyncAfter notify concurrentPerform detached detachNewThread Thread addOperation
  BlockOperation DispatchWorkItem dataTask scheduledTimer setEventHandler`);

/** The names of the calls that take the closures around a token, and may run them later. */
function takersAround(token: Token, start: number): string[] {
  return blocksAround(token)
    .filter((block) => block.start > start && blockKind(block) === 'closure')
    .flatMap((closure) => {
      const name = callGiven(closure)?.name.text ?? '';
      const isInTask = findInFlow(closure.children, isAwait).length > 0 && name !== 'detached';
      return RUNS_IN_PLACE.has(name) || /^with[A-Z]/.test(name) || isInTask ? [] : name;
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
