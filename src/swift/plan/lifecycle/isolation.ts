// Which code runs on the main actor, and which must not.
import { reachable, wordSet } from '../../collections.js';
import type { Catalog, Entry } from '../../index/catalog.js';
import { hookOf, isTestMethod, type Reference, type Routine, type Suite, type Unit } from '../../index/model.js';
import { blockKind, blocksAround } from '../../syntax/blocks.js';
import { callGiven, readCall } from '../../syntax/calls.js';
import type { Declaration } from '../../syntax/declarations.js';
import { isLiteral } from '../../syntax/operands.js';
import { encloses, isKeyword, isMemberName } from '../../syntax/statements.js';
import { contains, findAll, type Token } from '../../syntax/tokens.js';
import type { Inputs } from '../inputs.js';
import { reachOf } from '../moves/reach.js';
import { type Awaiting, isBlocking } from '../waiting/awaiting.js';
import { callbacksIn } from './callback-isolation.js';

/**
 * XCTest runs a synchronous test on the main queue without isolating it. `@MainActor` on the `suite` is the short way
 * to say that, but isolates every member; on the `members` that need it, the helpers stay as callable as they were.
 */
export type Isolation = 'suite' | 'members' | 'none';

const LEAVES_ACTOR = wordSet(
  'async asyncAfter concurrentPerform detached detachNewThread Thread addTask addOperation dataTask addObserver',
);

export function isMainActor(unit: Unit): boolean {
  const scopes =
    unit.isOnTestInstance || unit.type?.suite
      ? [unit, unit.owner, ...(unit.suite?.chain.map((one) => one.unit) ?? [])]
      : [unit, unit.owner];
  return scopes.some((scope) => scope?.declaration.attribute('@MainActor'));
}

export function hasOwnIsolation(unit: Unit): boolean {
  return (
    isMainActor(unit) ||
    unit.declaration.has('nonisolated') ||
    unit.declaration.attributes.some(({ name }) => name.endsWith('Actor'))
  );
}

/** Whether code that ran on the main queue without saying so comes to say it, whatever its suite does. */
export function gainsMainActor(unit: Unit, { inputs, awaiting }: { inputs: Inputs; awaiting: Awaiting }): boolean {
  const { declaration } = unit;
  const isCalledFromOutside = isTestMethod(unit) || (hookOf(unit)?.startsWith('setUp') ?? false);
  const gains = isCalledFromOutside || awaiting.becomesAsync(declaration);
  return gains && inputs.settings.mainActor && !hasOwnIsolation(unit) && !declaration.isAsync;
}

/** Whether XCTest ran the method on another thread than the main one. */
export function runsOffMain(unit: Unit): boolean {
  return unit.declaration.isAsync && !isMainActor(unit);
}

export function isInClosure(token: Token): boolean {
  return blocksAround(token).some((block) => blockKind(block) === 'closure');
}

function runsOffActor(closure: Token, catalog: Catalog): boolean {
  const name = callGiven(closure)?.name.text ?? '';
  const takesSendable = ({ declaration }: Entry): boolean =>
    declaration.parameters.some(({ type }) => type.some(({ text }) => text === '@Sendable'));
  return (
    closure.children[0]?.text === '@Sendable' || LEAVES_ACTOR.has(name) || catalog.functions(name).some(takesSendable)
  );
}

/** A local function takes on the actor of the function around it, and then cannot be passed on or called from another queue. */
export function functionsToKeepUnisolated(unit: Unit, catalog: Catalog): Declaration[] {
  if (unit.localFunctions.length === 0) return [];
  const isLocal = ({ declaration, unit: owner }: Routine): boolean =>
    owner === unit &&
    declaration !== unit.declaration &&
    blockKind(declaration.statement.block) !== 'type' &&
    !declaration.isAsync &&
    declaration.attributes.length === 0;
  const uses = unit.references.filter(({ targets }) => targets.some(isLocal));
  const functionsOf = (references: Reference[]): Declaration[] =>
    references.flatMap(({ targets }) => targets.filter(isLocal).map(({ declaration }) => declaration));
  const exposed = uses.filter(
    ({ call, token }) =>
      !call || blocksAround(token).some((block) => blockKind(block) === 'closure' && runsOffActor(block, catalog)),
  );
  return [
    ...reachable(functionsOf(exposed), (caller) => functionsOf(uses.filter(({ token }) => encloses(caller, token)))),
  ];
}

function isConstant({ declaration }: Unit): boolean {
  return declaration.kind === 'let' && isLiteral(declaration.initializer ?? []);
}

/** Whether isolating the member could stop code from compiling that runs off the main actor. */
function resistsIsolation(member: Unit, suite: Suite, catalog: Catalog): boolean {
  const { declaration } = member;
  if (declaration.kind === 'deinit' || declaration.has('nonisolated') || member.mentions('@Sendable', '@objc'))
    return true;
  if (declaration.isAsync && !hasOwnIsolation(member)) return true;
  // In a class, a closure that can escape has to spell out `self`.
  const namesSelf = member.isOnTestInstance && member.mentions('self');
  if (namesSelf && contains(member.tokens, (token) => isKeyword(token, 'self') && isInClosure(token))) return true;
  if (
    member.references.some(
      ({ call, targets: [target], isCertain }) =>
        isCertain && !call && target?.declaration.kind === 'func' && target.unit.suite,
    )
  )
    return true;
  if (functionsToKeepUnisolated(member, catalog).length > 0) return true;
  const { closures, obstacle } = callbacksIn(member, catalog);
  if (closures.length > 0 || obstacle) return true;
  return member.references.some(({ token, targets, isCertain }) => {
    const target = targets[0]?.unit;
    if (
      !isCertain ||
      !target?.declaration.isStatic ||
      target.owner?.type?.suite?.root !== suite.root ||
      isConstant(target)
    )
      return false;
    const isInDefault = declaration.parameterList ? encloses(declaration.parameterList, token) : declaration.isStored;
    return (
      !member.isOnTestInstance ||
      isInDefault ||
      blocksAround(token).some(
        (block) => ['closure', 'type'].includes(blockKind(block)) && block.start > declaration.start,
      )
    );
  });
}

export function canIsolateWhole(suite: Suite, members: readonly Unit[], catalog: Catalog): boolean {
  if (suite.conformances.some((name) => !name.endsWith('Sendable'))) return false;
  if (members.some((member) => member.mentions('Task')) && members.some(blocksThread)) return false;
  return !members.flatMap((member) => member.withMembers).some((member) => resistsIsolation(member, suite, catalog));
}

function blocksThread(unit: Unit): boolean {
  return (
    unit.mentions('wait', 'sleep', 'usleep') &&
    contains(
      unit.tokens,
      (token) => (isBlocking(token) && /wait|sleep/.test(token.text)) || isKeyword(token, 'sleep', 'usleep'),
    )
  );
}

/** A `Task` takes on the actor of the code that starts it, and would never run while that code blocks the main queue. */
export function tasksToDetach(unit: Unit): Token[] {
  if (
    !unit.mentions('Task') ||
    !isTestMethod(unit) ||
    hookOf(unit) ||
    unit.declaration.isAsync ||
    hasOwnIsolation(unit)
  )
    return [];
  if (![...reachOf([unit])].some(blocksThread)) return [];
  return findAll(unit.tokens, (token) => {
    const closure = token.text === 'Task' && !isMemberName(token) ? readCall(token)?.trailingClosures[0] : undefined;
    return closure !== undefined && closure.children[0]?.text !== '@MainActor';
  });
}
