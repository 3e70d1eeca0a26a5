// Which functions become async because they wait.
import { append, memoize } from '../../collections.js';
import type { Catalog } from '../../index/catalog.js';
import { TEAR_DOWN_HOOKS } from '../../index/hook-kinds.js';
import { hookOf, isTestMethod, type LegacyTest, type Routine, type Suite, type Unit } from '../../index/model.js';
import { declaredTypes } from '../../index/types/declared-types.js';
import { ASSERTIONS } from '../../index/vocabulary.js';
import {
  blockKind,
  closureDeclares,
  declarationWithBody,
  findInFlow,
  flowAround,
  isAwait,
} from '../../syntax/blocks.js';
import { type Call, callGiven, callTaking, effectsBefore, receiverOf } from '../../syntax/calls.js';
import type { Declaration } from '../../syntax/declarations.js';
import { expressionStart } from '../../syntax/operands.js';
import { encloses, isInfix, isMemberName } from '../../syntax/statements.js';
import { contains, type Token } from '../../syntax/tokens.js';
import type { Inputs, Obstacles } from '../inputs.js';
import { usesTrait } from '../lifecycle/forms.js';
import { calledHook, familyHooks, inheritedHooks } from '../lifecycle/hooks.js';
import { actionOf } from '../moves/library-checks.js';
import { callersOf, hasInheritedTests, overrideFamily, usersOf } from '../moves/reach.js';
import { meansAsyncOverload } from './async-overloads.js';

/** The closure of a `Task`, which is async whatever it holds. */
export function isTaskBody(closure: Token): boolean {
  return callGiven(closure)?.first.text === 'Task';
}

function isAsyncClosure(closure: Token): boolean {
  return isTaskBody(closure) || closureDeclares(closure, 'async') || findInFlow(closure.children, isAwait).length > 0;
}

/** A block that is not written in place may be async too. */
export function isAsyncTeardownBlock(call: Call): boolean {
  const block = call.trailingClosures[0] ?? call.arguments[0]?.value[0];
  return block?.text !== '{' || isAsyncClosure(block);
}

/** A call that holds its thread until something else happens. */
export function isBlocking(token: Token): boolean {
  const receiver = isMemberName(token) ? receiverOf(token) : undefined;
  if (!receiver || token.next?.text !== '(') return false;
  if (token.text === 'sleep') return receiver.text === 'Thread';
  const isOwnWait = /^(self|XCTWaiter)$/.test(receiver.text) || receiver.previous?.text === 'XCTWaiter';
  const isLock = /^(un)?lock$/.test(token.text) && token.next.children.length === 0;
  if (!isLock && (token.text !== 'wait' || isOwnWait)) return false;
  return !effectsBefore(expressionStart(token)).some(isAwait);
}

/** Which functions become `async` because they wait, and which calls gain an `await`. */
export class Awaiting {
  private readonly madeAsync = new Set<Declaration>();
  private readonly awaited = new Map<Unit, Set<Token>>();
  private readonly asyncBlocks = new Map<Unit, Token[]>();
  private readonly asyncBlockUsers: Set<Unit>;

  constructor(
    private readonly inputs: Inputs,
    private readonly obstacles: Obstacles,
    counterpart: (unit: Unit) => Unit | undefined,
  ) {
    const { units, runs } = inputs.project;
    for (const unit of units) {
      for (const { call } of unit.usesOf('wait'))
        if (!effectsBefore(expressionStart(call.name)).some(isAwait)) this.await(call, unit);
      for (const poll of unit.usesOf('poll')) {
        this.await(poll.call, unit);
        this.blockSynchronousCalls(actionOf(poll)?.[0], `The closure of ${poll.token.text}`, unit);
      }
      if (!unit.declaration.isAsync && counterpart(unit)?.declaration.isAsync) this.makeAsync(unit);
    }
    this.asyncBlockUsers = usersOf(
      units.filter((unit) => unit.usesOf('teardown-block').some(({ call }) => isAsyncTeardownBlock(call))),
    );
    for (const run of runs)
      if (!usesTrait(run.suite) && this.tearsDownAsync(run)) for (const method of run.methods) this.makeAsync(method);
    for (const unit of units) {
      const copy = counterpart(unit);
      if (!copy || copy.declaration.isAsync || !this.madeAsync.has(unit.declaration)) continue;
      obstacles.blockAt(
        unit,
        unit.declaration,
        'wait-in-callback',
        `${unit.name} has to be async, and its Swift Testing copy is not.`,
      );
    }
  }

  becomesAsync(declaration: Declaration): boolean {
    return this.madeAsync.has(declaration);
  }

  isAsync(declaration: Declaration): boolean {
    return declaration.isAsync || this.madeAsync.has(declaration);
  }

  /** The names of the calls in a unit that need an `await` they do not have. */
  callsIn(unit: Unit): Token[] {
    return [...(this.awaited.get(unit) ?? [])];
  }

  teardownBlocksMadeAsyncIn(unit: Unit): readonly Token[] {
    return this.asyncBlocks.get(unit) ?? [];
  }

  private hasAsyncTeardownBlocks({ methods, suite }: LegacyTest): boolean {
    const isInSuite = hasInheritedTests(suite)
      ? this.familyHasAsyncBlocks(suite.root)
      : this.asyncBlockUsers.has(suite.unit);
    return isInSuite || methods.some((method) => this.asyncBlockUsers.has(method));
  }

  private readonly familyHasAsyncBlocks = memoize((root: Suite): boolean =>
    root.withDescendants.some(({ unit }) => this.asyncBlockUsers.has(unit)),
  );

  /** Whether what follows the test has to be awaited, which `defer` cannot do. */
  tearsDownAsync(run: LegacyTest): boolean {
    const hooks = (hasInheritedTests(run.suite) ? familyHooks : inheritedHooks)(run.suite, ...TEAR_DOWN_HOOKS);
    return hooks.some(({ declaration }) => this.isAsync(declaration)) || this.hasAsyncTeardownBlocks(run);
  }

  private await(call: Call, unit: Unit): void {
    const token = call.name;
    const flow = flowAround(token);
    const kind = flow && blockKind(flow);
    const declaration = kind === 'function' ? declarationWithBody(flow) : undefined;
    const place = this.isInAutoclosure(token, unit, flow)
      ? 'an autoclosure'
      : kind === 'closure'
        ? 'a synchronous closure'
        : kind === 'defer'
          ? 'a defer'
          : 'a property';
    if (flow && place !== 'an autoclosure' && (declaration ?? (kind === 'closure' && this.canAwaitIn(flow, unit)))) {
      this.awaited.set(unit, (this.awaited.get(unit) ?? new Set<Token>()).add(token));
      if (declaration) this.makeAsync({ declaration, unit });
    } else this.obstacles.blockAt(unit, token, 'wait-in-callback', `It waits (${token.text}) inside ${place}.`);
  }

  /** The trait that runs teardown blocks takes async ones too. */
  private canAwaitIn(closure: Token, unit: Unit): boolean {
    if (isAsyncClosure(closure) || this.teardownBlocksMadeAsyncIn(unit).includes(closure)) return true;
    const isTeardown = unit.usesOf('teardown-block').some(({ call }) => call.trailingClosures[0] === closure);
    if (!isTeardown || !unit.suite || !usesTrait(unit.suite)) return false;
    append(this.asyncBlocks, unit, closure);
    this.blockSynchronousCalls(closure, 'A teardown block', unit);
    return true;
  }

  private isInAutoclosure(token: Token, unit: Unit, flow: Token | undefined): boolean {
    for (let inner: Token | undefined = token; inner && inner !== flow; inner = inner.parent) {
      const start = expressionStart(inner);
      const before = inner.parent?.children.slice(start.index, inner.index) ?? [];
      if (inner.text !== '{' && before.some((one) => isInfix(one) && ['&&', '||', '??'].includes(one.text)))
        return true;
      const call = inner !== token && inner.text === '(' ? callTaking(inner) : undefined;
      if (!call) continue;
      if (unit.libraryChecks.some((check) => check.call.name === call.name)) return true;
      const assertion = unit.usesOf('assertion').find((use) => use.token === call.name);
      const operands = call.arguments.slice(0, assertion ? ASSERTIONS[assertion.name] : 0);
      if (assertion && (assertion.name === 'Fail' || !operands.some((one) => encloses(one, token)))) return true;
      if (
        !assertion &&
        this.inputs.catalog.functions(call.name.text).some(({ declaration }) => takesAutoclosure(declaration))
      )
        return true;
    }
    return false;
  }

  private makeAsync(routine: Routine): void {
    const { declaration, unit } = routine;
    if (this.isAsync(declaration)) return;
    this.madeAsync.add(declaration);
    const isLocal = declaration !== unit.declaration;
    const hook = isLocal ? undefined : hookOf(unit);
    const refusal = this.whyNotAsync(routine);
    if (refusal)
      this.obstacles.blockAt(unit, declaration, 'wait-in-callback', `${declaration.name} waits, and ${refusal}.`);
    this.blockSynchronousCalls(declaration.body, declaration.name, unit);
    const relatives =
      hook && unit.suite
        ? unit.suite.root.withDescendants.flatMap((suite) => suite.hooks(hook))
        : isLocal
          ? []
          : overrideFamily(unit);
    for (const relative of relatives) this.makeAsync(relative);
    for (const caller of hook && unit.suite ? unit.suite.withDescendants.flatMap(({ members }) => members) : []) {
      for (const { call } of caller.usesOf('super-hook')) {
        if (caller.suite !== unit.suite && calledHook(call, caller) === hook) this.await(call, caller);
      }
    }
    for (const { call, token, unit: caller, targets, isCertain } of callersOf(routine)) {
      const types = declaredTypes(this.inputs.catalog);
      if (!isCertain && !types.mayMean(token, caller, declaration)) continue;
      const meant = isCertain ? undefined : types.declarationsOf(token, caller);
      if (!call || !(isCertain || (meant?.includes(declaration) ?? this.isOnlyInTests(declaration.name)))) {
        this.obstacles.blockAt(
          caller,
          token,
          'wait-in-callback',
          `It hands on ${declaration.name}, which waits, as a synchronous function.`,
        );
        continue;
      }
      if (!effectsBefore(expressionStart(token)).some(isAwait)) this.await(call, caller);
      for (const overload of targets) if (meant?.includes(overload.declaration) ?? true) this.makeAsync(overload);
    }
  }

  /** A call on a value of unknown type then means a helper, or at worst gains an `await` that it does not need. */
  private isOnlyInTests(name: string): boolean {
    return this.inputs.catalog.filesDeclaring(name, 'function').every(({ isTestCode }) => isTestCode);
  }

  private whyNotAsync({ declaration, unit }: Routine): string | undefined {
    if (declaration.kind !== 'func') return 'is no plain function';
    if (declaration.attribute('@objc')) return 'is called from Objective-C';
    if (declaration !== unit.declaration)
      return blockKind(declaration.statement.block) === 'type' ? 'is a method of a local type' : undefined;
    if (hookOf(unit) === 'setUpSuite') return 'runs once for the class';
    const siblings = unit.owner?.type?.ownMembers(unit.name) ?? [];
    const hasAsyncNamesake = siblings.some(
      (one) => one.declaration.isAsync && one.declaration.selector === declaration.selector,
    );
    if (hasAsyncNamesake && !hookOf(unit)) return 'has an async overload';
    if (!unit.suite && unit.owner && isRequired(unit, this.inputs.catalog))
      return 'may be called by the code under test';
    const mayBeWitness = (unit.suite?.conformances.length ?? 0) > 0 && unit.referrers.length === 0;
    if (mayBeWitness && !isTestMethod(unit) && !hookOf(unit)) return 'may be required by a protocol';
    return undefined;
  }

  /** A call that is marked `noasync`, in Foundation or in the project. */
  private isBoundToThread(token: Token): boolean {
    if (token.text === 'current') return /^(Thread|Progress)$/.test(receiverOf(token)?.text ?? '');
    if (token.next?.text !== '(' || effectsBefore(expressionStart(token)).some(isAwait)) return false;
    return /^(becomeCurrent|resignCurrent)$/.test(token.text) || this.inputs.catalog.isNoAsync(token.text);
  }

  /** In an async function the compiler prefers async overloads and objects to calls that block. */
  private blockSynchronousCalls(body: Token | undefined, name: string, unit: Unit): void {
    const found = findInFlow(body?.children ?? [], (token) => {
      if (token.kind !== 'word' || (token.next?.kind !== 'group' && token.text !== 'current')) return false;
      const { catalog } = this.inputs;
      // Both are `noasync`: the timer in the open-source Foundation, and the other as an error in the Swift 6 mode.
      if (token.text === 'scheduledTimer' && !unit.module.isAppleOnly) return true;
      if (token.text === 'assumeIsolated' && unit.module.isSwift6Mode) return true;
      const isOwnLock = token.text.endsWith('lock') && declaredTypes(catalog).declarationsOf(token, unit)?.length;
      return (
        (isBlocking(token) && !isOwnLock) || this.isBoundToThread(token) || meansAsyncOverload(token, unit, catalog)
      );
    });
    const [token] = found;
    if (!token) return;
    const receiver = receiverOf(token);
    const call = receiver?.kind === 'word' ? `${receiver.text}.${token.text}` : token.text;
    const trouble = isBlocking(token)
      ? 'blocks its thread'
      : meansAsyncOverload(token, unit, this.inputs.catalog)
        ? 'would mean its async overload'
        : 'is unavailable';
    this.obstacles.blockAt(unit, token, 'blocking-call', `${name} has to become async, and there ${call} ${trouble}.`);
  }
}

/** Whether a method of a helper type overrides another, or has a namesake that a protocol of the project declares. */
function isRequired({ declaration, name }: Unit, catalog: Catalog): boolean {
  const { nominals } = declaredTypes(catalog);
  const owner = nominals.ownerOf(declaration);
  const above = owner ? nominals.members(owner, name).filter((member) => member.owner !== owner) : [];
  return declaration.has('override') || above.some((member) => member.declaration.selector === declaration.selector);
}

export function takesAutoclosure({ parameters }: Declaration): boolean {
  return parameters.some(
    ({ type, name }) => !/message/i.test(name.text) && contains(type, ({ text }) => text === '@autoclosure'),
  );
}
