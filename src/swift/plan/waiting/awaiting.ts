// Which functions become async because they wait.
import { append, memoize, wordSet } from '../../collections.js';
import type { Catalog } from '../../index/catalog.js';
import { TEAR_DOWN_HOOKS } from '../../index/hook-kinds.js';
import { hookOf, isTestMethod, type LegacyTest, type Routine, type Suite, type Unit } from '../../index/model.js';
import { semanticsOf } from '../../index/semantics.js';
import { ASSERTIONS } from '../../index/vocabulary.js';
import { hasTypeAttribute, pairUp } from '../../syntax/arguments.js';
import { bindingOf } from '../../syntax/bindings.js';
import type { Declaration, Parameter } from '../../syntax/declarations.js';
import type { CallNode, ClosureNode, Node } from '../../syntax/nodes.js';
import { linksOf, passedTo, suspends } from '../../syntax/roles.js';
import { encloses, type Span } from '../../syntax/statements.js';
import type { Token } from '../../syntax/tokens.js';
import { bodyOf, callAt, flowOf, nodeAt, nodeOf } from '../../syntax/tree.js';
import type { Inputs, Obstacles } from '../inputs.js';
import { usesTrait } from '../lifecycle/forms.js';
import { calledHook, familyHooks, inheritedHooks } from '../lifecycle/hooks.js';
import { isTaskBody } from '../lifecycle/instance.js';
import { canHaveTwin } from '../moves/async-twins.js';
import { actionOf } from '../moves/library-checks.js';
import { callersOf, hasInheritedTests, overrideFamily, usersOf } from '../moves/reach.js';
import { protocolMembers } from '../names/signatures.js';
import { type Scope, scopeOf } from './scopes.js';
import { closableAround, describeTrouble, isAwaited, synchronousCodeIn } from './synchronous.js';

/** The attributes that mean the same on an async function. */
const INDIFFERENT = wordSet(`@discardableResult @available @inlinable @inline @usableFromInline @nonobjc @Sendable
  @_spi @_disfavoredOverload @preconcurrency`);

function isAsyncClosure(closure: ClosureNode): boolean {
  return isTaskBody(closure) || closure.isAsync || suspends(closure.body);
}

/** A block that is not written in place may be async too. */
export function isAsyncTeardownBlock(call: CallNode): boolean {
  const block = passedTo(call)[0]?.value;
  return block?.kind !== 'closure' || isAsyncClosure(block);
}

/** Which functions become `async` because they wait, and what changes in them for that. */
export class Awaiting {
  private readonly madeAsync = new Set<Declaration>();
  private readonly awaited = new Map<Unit, Token[]>();
  private readonly asyncBlocks = new Map<Unit, Token[]>();
  private readonly opened = new Map<Unit, Scope[]>();
  private readonly closed = new Map<Unit, Node[]>();
  private readonly bodies: { body: Node | undefined; name: string; unit: Unit }[] = [];
  /** The calls and closures that have been seen to. */
  private readonly seen = new Set<Node>();
  private readonly asyncBlockUsers: Set<Unit>;

  constructor(
    private readonly inputs: Inputs,
    private readonly obstacles: Obstacles,
    counterpart: (unit: Unit) => Unit | undefined,
  ) {
    const { units, runs } = inputs.project;
    for (const unit of units) {
      for (const { node } of unit.usesOf('wait')) if (!isAwaited(node)) this.await(node, unit);
      for (const poll of unit.usesOf('poll')) {
        this.await(poll.node, unit);
        const action = actionOf(poll);
        if (action?.kind === 'closure') this.prepare(action.body, `The closure of ${poll.node.name}`, unit);
      }
      if (!unit.declaration.isAsync && counterpart(unit)?.declaration.isAsync) this.makeAsync(unit);
    }
    this.asyncBlockUsers = usersOf(
      units.filter((unit) => unit.usesOf('teardown-block').some(({ node }) => isAsyncTeardownBlock(node))),
    );
    for (const run of runs)
      if (!usesTrait(run.suite) && this.tearsDownAsync(run)) for (const method of run.methods) this.makeAsync(method);
    for (const unit of units)
      if (this.becomesAsync(unit.declaration) && counterpart(unit)?.declaration.isAsync === false)
        this.refuse(unit, unit.declaration, `${unit.name} has to be async, and its Swift Testing copy is not.`);
    for (const { body, name, unit } of this.bodies) this.close(body, name, unit);
  }

  becomesAsync(declaration: Declaration): boolean {
    return this.madeAsync.has(declaration);
  }

  isAsync(declaration: Declaration): boolean {
    return declaration.isAsync || this.madeAsync.has(declaration);
  }

  /** The names of the calls in a unit that need an `await` they do not have. */
  callsIn(unit: Unit): readonly Token[] {
    return this.awaited.get(unit) ?? [];
  }

  teardownBlocksMadeAsyncIn(unit: Unit): readonly Token[] {
    return this.asyncBlocks.get(unit) ?? [];
  }

  /** The closures that become plain statements, since they wait. */
  openedIn(unit: Unit): readonly Scope[] {
    return this.opened.get(unit) ?? [];
  }

  /** The expressions that go into a synchronous closure, since async code cannot have them. */
  closedIn(unit: Unit): readonly Node[] {
    return this.closed.get(unit) ?? [];
  }

  /** Whether what follows the test has to be awaited, which `defer` cannot do. */
  tearsDownAsync({ suite, methods }: LegacyTest): boolean {
    const isShared = hasInheritedTests(suite);
    const hooks = (isShared ? familyHooks : inheritedHooks)(suite, ...TEAR_DOWN_HOOKS);
    return (
      hooks.some(({ declaration }) => this.isAsync(declaration)) ||
      (isShared ? this.familyHasAsyncBlocks(suite.root) : this.asyncBlockUsers.has(suite.unit)) ||
      methods.some((method) => this.asyncBlockUsers.has(method))
    );
  }

  private readonly familyHasAsyncBlocks = memoize((root: Suite): boolean =>
    root.withDescendants.some(({ unit }) => this.asyncBlockUsers.has(unit)),
  );

  private refuse(unit: Unit, at: Span, message: string): void {
    this.obstacles.blockAt(unit, at, 'wait-in-callback', message);
  }

  private await(call: CallNode, unit: Unit): void {
    if (this.seen.has(call) || !('token' in call.callee)) return;
    this.seen.add(call);
    const { token } = call.callee;
    const lent = call.arguments.find(({ value }) => value.kind === 'inout' && !bindingOf(linksOf(value.operand)[0]!));
    const place = lent ? 'a call that is lent a property' : this.whyCannotAwait(call, unit);
    if (place) this.refuse(unit, token, `It waits (${call.name}) inside ${place}.`);
    else append(this.awaited, unit, token);
  }

  /** Makes the code around a node async, or names the place that cannot be. */
  private whyCannotAwait(node: Node, unit: Unit): string | undefined {
    const owner = flowOf(node)?.parent;
    if (isInAutoclosure(node, unit, this.inputs.catalog)) return 'an autoclosure';
    if (owner?.kind === 'declaration' && owner.declaration.kind !== 'subscript')
      return void this.makeAsync({ declaration: owner.declaration, unit });
    if (owner?.kind !== 'closure') return owner?.kind === 'defer' ? 'a defer' : 'a property';
    if (isAsyncClosure(owner) || this.seen.has(owner)) return undefined;
    const scope = scopeOf(owner, this.inputs.catalog);
    // The trait that runs teardown blocks takes async ones too.
    const isTeardown =
      unit.suite &&
      usesTrait(unit.suite) &&
      unit.usesOf('teardown-block').some((use) => use.node.trailingClosures[0]?.value === owner);
    if (!scope && !isTeardown) return 'a synchronous closure';
    this.seen.add(owner);
    this.prepare(owner.body, scope ? unit.name : 'A teardown block', unit);
    if (scope) append(this.opened, unit, scope);
    else append(this.asyncBlocks, unit, owner.body.token);
    return scope && this.whyCannotAwait(scope.call, unit);
  }

  private makeAsync(routine: Routine): void {
    const { declaration, unit } = routine;
    if (this.isAsync(declaration)) return;
    this.madeAsync.add(declaration);
    const isLocal = declaration !== unit.declaration;
    const hook = isLocal ? undefined : hookOf(unit);
    const refusal = whyNotAsync(routine, this.inputs.catalog);
    if (refusal) this.refuse(unit, declaration, `${declaration.name} waits, and ${refusal}.`);
    this.prepare(bodyOf(declaration), declaration.name, unit);
    const { suite } = unit;
    const relatives =
      hook && suite ? suite.root.withDescendants.flatMap((one) => one.hooks(hook)) : overrideFamily(unit);
    for (const relative of isLocal ? [] : relatives) this.makeAsync(relative);
    for (const caller of hook && suite ? suite.withDescendants.slice(1).flatMap(({ members }) => members) : [])
      for (const use of caller.usesOf('super-hook'))
        if (calledHook(use.node, caller) === hook) this.await(use.node, caller);
    const semantics = semanticsOf(this.inputs.catalog);
    // A call on a value of unknown type then means a helper, or at worst gains an `await` that it does not need.
    const isOnlyInTests = semantics.catalog.filesDeclaring(declaration.name, 'function').every((one) => one.isTestCode);
    for (const { token, unit: caller, targets, isCertain } of callersOf(routine)) {
      if (!isCertain && !semantics.mayMean(nodeAt(token), declaration)) continue;
      const [call, meant] = [
        callAt(token),
        isCertain ? undefined : semantics.meaningOf(nodeAt(token)).members?.map((one) => one.declaration),
      ];
      if (!call || !(isCertain || (meant?.includes(declaration) ?? isOnlyInTests))) {
        this.refuse(caller, token, `It hands on ${declaration.name}, which waits, as a synchronous function.`);
        continue;
      }
      if (declaration.has('mutating') && !(call.receiver && bindingOf(linksOf(call.receiver)[0]!)))
        this.refuse(caller, token, `It waits (${call.name}) inside a call that changes a property.`);
      if (!isAwaited(call)) this.await(call, caller);
      for (const overload of targets) if (meant?.includes(overload.declaration) ?? true) this.makeAsync(overload);
    }
  }

  /** Notes a body that becomes async. What it awaits is known only at the end. */
  private prepare(body: Node | undefined, name: string, unit: Unit): void {
    this.bodies.push({ body, name, unit });
  }

  /** Sees to the code of such a body that has to stay synchronous. */
  private close(body: Node | undefined, name: string, unit: Unit): void {
    const awaited = this.callsIn(unit);
    for (const found of synchronousCodeIn(body, unit, this.inputs.catalog)) {
      if (this.seen.has(found.node)) continue;
      const whole = closableAround(found, unit);
      // A closure cannot take an instance that `init` has not finished.
      const early = hookOf(unit)?.startsWith('setUp')
        ? unit.references.filter(({ targets }) => targets[0]?.unit.isOnTestInstance)
        : [];
      if (!whole || [...awaited, ...early.map(({ token }) => token)].some((token) => encloses(whole, token)))
        this.obstacles.blockAt(
          unit,
          found.node,
          'blocking-call',
          `${name} has to become async, and there ${describeTrouble(found)}.`,
        );
      else if (!this.closedIn(unit).some((one) => encloses(one, whole))) append(this.closed, unit, whole);
    }
  }
}

function isInAutoclosure(node: Node, unit: Unit, catalog: Catalog): boolean {
  const takers = (call: CallNode, argument: Node): Parameter[] =>
    catalog
      .functions(call.name)
      .flatMap(({ declaration }) => pairUp(call, declaration))
      .flatMap(([parameter, value]) => (value === argument ? parameter : []));
  for (let inner = node; inner.parent && inner.parent.kind !== 'block'; inner = inner.parent) {
    const outer = inner.parent;
    if (outer.kind === 'binary' && outer.right === inner && ['&&', '||', '??'].includes(outer.operator)) return true;
    const at = outer.kind === 'call' ? outer.arguments.findIndex(({ value }) => value === inner) : -1;
    if (outer.kind !== 'call' || at < 0) continue;
    const assertion = unit.usesOf('assertion').find((use) => use.node === outer);
    const isLazy = assertion
      ? at >= ASSERTIONS[assertion.name]
      : ['assert', 'precondition'].includes(outer.name) ||
        unit.libraryChecks.some((check) => check.node.start === outer.start) ||
        takers(outer, inner).some((parameter) => hasTypeAttribute(parameter, '@autoclosure'));
    if (isLazy) return true;
  }
  return false;
}

function whyNotAsync({ declaration, unit }: Routine, catalog: Catalog): string | undefined {
  const attribute = declaration.attributes.find(({ name }) => !INDIFFERENT.has(name) && !name.endsWith('Actor'));
  if (declaration.kind !== 'func' || declaration.nameTokens[0]?.kind !== 'word') return 'is no plain function';
  if (attribute) return attribute.name === '@objc' ? 'is called from Objective-C' : `is marked ${attribute.name}`;
  if (declaration !== unit.declaration) {
    const owner = nodeOf(declaration.statement).parent?.parent;
    return owner?.kind === 'declaration' && owner.declaration.isType ? 'is a method of a local type' : undefined;
  }
  if (hookOf(unit)) return hookOf(unit) === 'setUpSuite' ? 'runs once for the class' : undefined;
  const isNamesake = (other: Declaration): boolean => other.selector === declaration.selector;
  if (
    !canHaveTwin(unit) &&
    unit.owner?.type?.ownMembers(unit.name).some((one) => one.declaration.isAsync && isNamesake(one.declaration))
  )
    return 'has an async overload';
  const semantics = semanticsOf(catalog);
  const { nominals } = semantics;
  const owner = nominals.ownerOf(declaration);
  const above = owner ? nominals.members(owner, unit.name).filter((member) => member.owner !== owner) : [];
  const isInherited = declaration.has('override') || above.some((one) => isNamesake(one.declaration));
  const isOverridden = (type: Declaration): boolean =>
    type.members.some((one) => one.has('override') && isNamesake(one));
  if (!unit.suite && owner?.declaration && semantics.subtypesOf(owner.declaration).some(isOverridden))
    return 'is overridden';
  if (!unit.suite) return isInherited ? 'may be called by the code under test' : undefined;
  // A protocol that cannot be read does not ask for tests, nor for what the tests call themselves.
  const isRequired =
    protocolMembers(catalog)(unit.suite)?.has(unit.name) ?? (unit.referrers.length === 0 && !isTestMethod(unit));
  return isRequired ? 'may be required by a protocol' : undefined;
}
