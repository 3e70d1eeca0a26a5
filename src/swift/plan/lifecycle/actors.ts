// Code that gains `@MainActor` hands it on to its closures, tasks and local functions. This finds where that does harm.
import { memoize, reachable, wordSet } from '../../collections.js';
import type { Code } from '../../index/effects.js';
import { SET_UP_HOOKS, TEAR_DOWN_HOOKS } from '../../index/hook-kinds.js';
import { hookOf, isTestMethod, type Reference, type Suite, type Unit } from '../../index/model.js';
import { type Semantics, semanticsOf } from '../../index/semantics.js';
import { containerOf } from '../../index/types/scopes.js';
import { hasTypeAttribute } from '../../syntax/arguments.js';
import { Declaration } from '../../syntax/declarations.js';
import type { CallNode, ClosureNode, Node } from '../../syntax/nodes.js';
import { callOf, isName, pathOf, roleOf, suspends } from '../../syntax/roles.js';
import { skimAsyncSignatures } from '../../syntax/skim-tests.js';
import { encloses, type Span } from '../../syntax/statements.js';
import { bodyOf, nodeAt, nodesIn, nodesInFlow } from '../../syntax/tree.js';
import type { Inputs, Obstacles } from '../inputs.js';
import { overrideFamily, reachOf, usersOf } from '../moves/reach.js';
import type { Awaiting } from '../waiting/awaiting.js';
import { isAwaited } from '../waiting/synchronous.js';
import { type Callbacks, callbacksIn } from './callback-isolation.js';
import { familyHooks } from './hooks.js';
import { around, isTaskBody, mayRunLater, memberUsesIn, selvesIn } from './instance.js';
import { hasOwnIsolation, runsOffMain } from './isolation.js';
import { holdsLiteral } from './side-effects.js';

/** The system declares their closures `@Sendable`. */
const LEAVES_ACTOR = wordSet(
  'async asyncAfter concurrentPerform detached detachNewThread Thread addTask addOperation dataTask addObserver',
);

/** How the code inside a function that gains the main actor is kept off it. */
export interface Unisolated extends Callbacks {
  functions: Declaration[];
  /** The tasks to detach. */
  tasks: CallNode[];
  /** Whether the whole body goes into a local function of no actor, which is just how XCTest ran it. */
  isWhole: boolean;
}

export class Actors {
  private readonly semantics: Semantics;
  private readonly findBlocking: (code: readonly Code[]) => Node | undefined;

  constructor(
    private readonly inputs: Inputs,
    private readonly awaiting: Awaiting,
    obstacles: Obstacles,
  ) {
    this.semantics = semanticsOf(inputs.catalog);
    // A queue's `sync` waits for no task, unless the queue is the main one.
    const waitsForOthers = (node: Node): boolean =>
      node.kind !== 'member' || node.name !== 'sync' || (pathOf(node)?.includes('main') ?? false);
    // An async function runs elsewhere, and a name that many functions have says nothing of a value of unknown type.
    const isSynchronous = (code: Code): boolean => !(code instanceof Declaration && code.isAsync);
    this.findBlocking = this.semantics.effects.searchFor(
      ({ findings }) => findings.find(({ kind, node }) => kind === 'blocks' && waitsForOthers(node))?.node,
      {
        inPlace: true,
        follows: (next, { node, leadsTo }) =>
          isSynchronous(next) && (leadsTo.length < 3 || !this.semantics.calleesOf(node).isUnknown),
      },
    );
    for (const unit of inputs.project.units.filter((one) => this.gainsMainActor(one))) {
      const { obstacle, tasks, isWhole } = this.unisolatedIn(unit);
      // Such a `setUp` stays a method of no actor.
      const starved = isWhole || (hookOf(unit) && !awaiting.becomesAsync(unit.declaration)) ? [] : this.starvedIn(unit);
      const stuck = starved.find(({ parent }) => !tasks.some((task) => task === parent));
      if (stuck)
        obstacles.blockAt(
          unit,
          stuck,
          'blocking-call',
          'It blocks while a task runs, which on the main actor would never end.',
        );
      if (obstacle) {
        const message = `On the main actor its callback could trap, and it captures ${obstacle.name}, which may not be Sendable.`;
        obstacles.blockAt(unit, obstacle, 'isolated-callback', message);
      }
    }
  }

  /** Whether code that ran on the main queue without saying so comes to say it, whatever its suite does. */
  gainsMainActor(unit: Unit): boolean {
    const { declaration } = unit;
    const gains = isTestMethod(unit) || hookOf(unit)?.startsWith('setUp') || this.awaiting.becomesAsync(declaration);
    return gains && this.inputs.settings.mainActor && !hasOwnIsolation(unit) && !declaration.isAsync;
  }

  /** Under strict checking, code of no actor cannot hand a helper on the main actor its values, nor take any back. */
  followsCaller(unit: Unit): boolean {
    if (!this.inputs.isStrict(unit.module) || isTestMethod(unit) || hookOf(unit) || hasOwnIsolation(unit)) return false;
    const callers = reachable(overrideFamily(unit), (one) =>
      this.awaiting.becomesAsync(one.declaration) ? one.referrers.flatMap((use) => overrideFamily(use.unit)) : [],
    );
    return [...callers].some(runsOffMain);
  }

  readonly unisolatedIn = memoize((unit: Unit): Unisolated => {
    const starved = this.starvedIn(unit);
    const isAsync = this.awaiting.becomesAsync(unit.declaration);
    const tasks = starved.flatMap((work) => ((isAsync || !hookOf(unit)) && detachable(work, unit)) || []);
    const isWhole = tasks.length < starved.length && isTestMethod(unit) && !isAsync && !mayReadName(unit);
    if (isWhole) return { isWhole, tasks: [], functions: [], closures: [], variables: [], obstacle: undefined };
    return { isWhole, tasks, functions: this.exposedFunctionsIn(unit), ...callbacksIn(unit, this.inputs.catalog) };
  });

  /** The async code in a function that would need the main actor while a test holds it, or would hold it itself. */
  readonly starvedIn = memoize((unit: Unit): Node[] => {
    const takers = this.inputs.catalog.placesOf(skimAsyncSignatures);
    const mayHaveWork =
      !unit.declaration.isType &&
      (unit.mentions('Task', 'await', 'async') || [...unit.words].some((word) => takers.has(word)));
    if (!mayHaveWork || !this.inputs.settings.mainActor || hasOwnIsolation(unit) || unit.declaration.isAsync) return [];
    const work = nodesIn(bodyOf(unit.declaration), 'closure', 'declaration').filter((node) =>
      this.takesActor(node, unit),
    );
    const outermost = work.filter((node) => !work.some((other) => other !== node && encloses(other, node)));
    if (outermost.length === 0 || this.mayBlockBeside(unit)) return outermost;
    return outermost.filter((node) => this.needsOwnThread(node) || this.goesToUnknownCode(node, unit));
  });

  /** Whether `@MainActor` on the suite is known to change nothing for any member. */
  canIsolateWhole(suite: Suite, members: readonly Unit[]): boolean {
    if (suite.conformances.some((name) => !name.endsWith('Sendable'))) return false;
    if (suite.type.parts.some((part) => part !== suite.unit && part.declaration.has('nonisolated'))) return false;
    return !members.flatMap((member) => member.withMembers).some((member) => this.resistsIsolation(member, suite));
  }

  private leavesActor(node: Node): boolean {
    if (node.kind !== 'closure') return false;
    const role = roleOf(node);
    const name = role.kind === 'argument' ? role.call.name : '';
    const parameters =
      this.semantics.parametersFor(node)?.map(({ parameter }) => parameter) ??
      this.inputs.catalog.functions(name).flatMap(({ declaration }) => declaration.parameters);
    return (
      node.attributes.includes('@Sendable') ||
      LEAVES_ACTOR.has(name) ||
      parameters.some((one) => hasTypeAttribute(one, '@Sendable'))
    );
  }

  private isTakenAsAsync(closure: ClosureNode): boolean {
    const taken = this.semantics.parametersFor(closure);
    return taken?.every(({ parameter }) => parameter.type.some(({ text }) => text === 'async')) ?? false;
  }

  private takesActor(node: Node, unit: Unit): boolean {
    const isAsync =
      node.kind === 'closure'
        ? node.attributes.length === 0 &&
          (isTaskBody(node) || node.isAsync || suspends(node.body) || this.isTakenAsAsync(node))
        : node.kind === 'declaration' && node.declaration.isAsync && node.declaration.attributes.length === 0;
    const isElsewhere = (outer: Node): boolean =>
      this.leavesActor(outer) ||
      (outer.kind === 'declaration' && outer.declaration.isType) ||
      unit.usesOf('teardown-block').some((use) => use.node === outer);
    return isAsync && ![node, ...around(node, unit)].some(isElsewhere);
  }

  /** Whether a test that runs the unit may hold its thread: by a call at any depth, or by a loop of its own. */
  private mayBlockBeside(unit: Unit): boolean {
    const { suite } = unit;
    const hooks = suite ? familyHooks(suite, ...SET_UP_HOOKS, ...TEAR_DOWN_HOOKS) : [];
    const callers = [...usersOf([unit])].flatMap((user) =>
      user.suite?.unit === user ? user.suite.withDescendants.flatMap(({ tests }) => tests) : user,
    );
    const onMain = [...callers, ...hooks].filter(
      ({ declaration }) => declaration.kind === 'func' && !declaration.isAsync,
    );
    const spins = (one: Unit): boolean =>
      one.mentions('while') &&
      nodesInFlow(bodyOf(one.declaration), 'while', 'repeat').some(
        (loop) => !suspends(loop) && !this.awaiting.callsIn(one).some((call) => encloses(loop, call)),
      );
    return (
      this.findBlocking(onMain.map(({ declaration }) => declaration)) !== undefined || [...reachOf(onMain)].some(spins)
    );
  }

  /** What it awaits runs where it did. What it calls directly would now run on the main queue. */
  private needsOwnThread(work: Node): boolean {
    const direct = nodesInFlow(work.children.at(-1), 'call', 'member').filter(
      (node) => !isAwaited(node) && !suspends(node),
    );
    return (
      (this.findBlocking(direct) ?? this.semantics.effects.find(direct, ['needs-thread'], { inPlace: true })) !==
      undefined
    );
  }

  /** A function that cannot be read, and is handed async code by a test that never waits, may well wait for it. */
  private goesToUnknownCode(work: Node, unit: Unit): boolean {
    const role = roleOf(work);
    if (role.kind !== 'argument' || isTaskBody(work as ClosureNode) || this.awaiting.becomesAsync(unit.declaration))
      return false;
    return (
      isTestMethod(unit) &&
      !this.semantics.parametersFor(work) &&
      role.call.callee.kind === 'name' &&
      this.semantics.calleesOf(role.call).isUnknown
    );
  }

  /** The local functions that are passed on or called from another queue, which one of an actor cannot be. */
  private exposedFunctionsIn(unit: Unit): Declaration[] {
    if (unit.localFunctions.length === 0) return [];
    const functionsOf = (references: readonly Reference[]): Declaration[] =>
      references
        .flatMap(({ targets }) => targets.filter((one) => one.unit === unit).map(({ declaration }) => declaration))
        .filter((one) => one !== unit.declaration && !containerOf(one) && !one.isAsync && one.attributes.length === 0);
    const uses = unit.references.filter((one) => functionsOf([one]).length > 0);
    const exposed = uses.filter(
      ({ node }) => !node || !callOf(node) || around(node, unit).some((outer) => this.leavesActor(outer)),
    );
    return [
      ...reachable(functionsOf(exposed), (caller) => functionsOf(uses.filter(({ token }) => encloses(caller, token)))),
    ];
  }

  /** Whether isolating the member could starve its tasks, or stop code from compiling that runs off the main actor. */
  private resistsIsolation(member: Unit, suite: Suite): boolean {
    const { declaration } = member;
    if (declaration.kind === 'deinit' || declaration.has('nonisolated') || member.mentions('@Sendable', '@objc'))
      return true;
    if (declaration.isAsync && !hasOwnIsolation(member)) return true;
    const isLater = (node: Node): boolean => mayRunLater(node, member, this.semantics);
    if (member.isOnTestInstance && selvesIn(member).some((node) => isName(node, 'self') && isLater(node))) return true;
    const { closures, obstacle } = callbacksIn(member, this.inputs.catalog);
    if (
      obstacle ??
      [closures, this.starvedIn(member), this.exposedFunctionsIn(member)].some(({ length }) => length > 0)
    )
      return true;
    return member.references.some(({ token, targets, isCertain }) => {
      const node = nodeAt(token);
      const target = isCertain ? targets[0] : undefined;
      if (target?.declaration.kind === 'func' && target.unit.suite && !callOf(node)) return true;
      const { declaration: used, owner } = target?.unit ?? {};
      if (!used?.isStatic || owner?.type?.suite?.root !== suite.root || (used.kind === 'let' && holdsLiteral(used)))
        return false;
      const isInDefault = declaration.parameterList ? encloses(declaration.parameterList, node) : declaration.isStored;
      const isNested = (outer: Node): boolean =>
        outer.kind === 'closure' || (outer.kind === 'declaration' && outer.declaration.isType);
      return !member.isOnTestInstance || isInDefault || around(node, member).some(isNested);
    });
  }
}

/** A detached task may use the instance only by naming `self`, and belongs to no test that a check in it could fail. */
function detachable(work: Node, unit: Unit): CallNode | undefined {
  if (work.kind !== 'closure' || work.parent?.kind !== 'call' || !isName(work.parent.callee, 'Task')) return undefined;
  const called = unit.references.flatMap(({ token, targets }) =>
    encloses(work, token) ? targets.map((one) => one.unit) : [],
  );
  const checksIn = (one: Unit): Span[] =>
    [...one.usesOf('assertion'), ...one.usesOf('skip'), ...one.libraryChecks].map(({ node }) => node);
  const standsAlone =
    !memberUsesIn(unit).some(({ node }) => encloses(work, node)) &&
    !checksIn(unit).some((node) => encloses(work, node)) &&
    [...reachOf(called)].every((one) => checksIn(one).length === 0);
  return standsAlone ? work.parent : undefined;
}

/** In a local function, `#function` would be another name. */
function mayReadName(test: Unit): boolean {
  return (
    test.libraryChecks.length > 0 ||
    [...reachOf([test])].some((unit) => unit.mentions('#function') || unit.usesOf('test-name').length > 0)
  );
}
