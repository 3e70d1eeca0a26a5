// Whether a class becomes a struct, and what its `init` holds.
import { wordSet } from '../../collections.js';
import { SET_UP_HOOKS } from '../../index/hook-kinds.js';
import { hookOf, type Suite, type Unit } from '../../index/model.js';
import { type Semantics, semanticsOf } from '../../index/semantics.js';
import { someType } from '../../index/types/type.js';
import { declarationOf } from '../../syntax/declarations.js';
import type { Node } from '../../syntax/nodes.js';
import { encloses } from '../../syntax/statements.js';
import { bodyOf, nodeAt, nodesInFlow } from '../../syntax/tree.js';
import { hasErasedFixtures } from '../moves/availability.js';
import { canChainInitializers, staysMethod } from './families.js';
import {
  findInitialValues,
  findPlainFixtures,
  type InitialValue,
  mayMutate,
  type SetUpStep,
  type Use,
} from './fixtures.js';
import { activeHooks, hasOwnComments, mayThrow, statementsIn, workOf } from './hooks.js';
import { closuresAround, memberUsesIn, mentionsAsType, needsClassInstance, needsNSObject } from './instance.js';
import { isMainActor, type Isolation, runsOffMain } from './isolation.js';
import { mayUseThreads } from './side-effects.js';
import type { Teardown, WithTeardown } from './teardown.js';
import type { Turns } from './turns.js';

/** What a member of a struct can be marked with, and means the same by. */
const STRUCT_MODIFIERS = wordSet('public package internal fileprivate private static nonisolated');
const NONCOPYABLE = wordSet('Mutex Atomic AtomicLazyReference');

export interface WithTurns extends WithTeardown {
  turns: Turns;
  isolationOf(suite: Suite): Isolation;
}

export interface WithLayout extends WithTurns {
  layoutOf(suite: Suite): Layout;
}

/** The shape that one class takes as a suite. */
export class Layout {
  /** The members that the suite has. */
  readonly members: Unit[];
  /** Whether the `setUp` bodies become `init`. Otherwise they stay methods, which the root class's `init` calls. */
  readonly inlinesSetUp: boolean;
  /** Whether `init` hands `self` on before any set-up. Otherwise it can do so last, when plain fixtures have values. */
  readonly holdsSelfFromStart: boolean;
  /** Implicitly unwrapped properties that become plain ones. */
  readonly plainFixtures: ReadonlySet<Unit>;
  /** Those of them that get their value where they are declared. */
  readonly initialValues: ReadonlyMap<Unit, InitialValue>;
  /** XCTest made every instance on the main thread. Whether initial values could tell that an `init` of no actor does not. */
  readonly valuesNeedMain: boolean;
  readonly needsNSObject: boolean;
  readonly isStruct: boolean;
  private readonly teardown: Teardown;
  private readonly semantics: Semantics;
  private readonly hooks: Unit[];

  constructor(
    readonly suite: Suite,
    private readonly plan: WithTurns,
  ) {
    this.members = plan.membersOf(suite);
    this.teardown = plan.teardownOf(suite);
    this.semantics = semanticsOf(plan.inputs.catalog);
    this.hooks = activeHooks(suite, ...SET_UP_HOOKS);
    this.needsNSObject = !suite.parent && suite.withDescendants.some((one) => needsNSObject(one, plan));
    const properties = suite.parent ? [] : suite.withDescendants.flatMap((one) => one.instanceProperties);
    this.valuesNeedMain = plan.isolationOf(suite) === 'members' && mayUseThreads(properties, this.semantics);
    this.inlinesSetUp = suite.isAlone && !suite.twin ? this.canMergeSetUp() : canChainInitializers(suite, plan);
    this.holdsSelfFromStart = this.needsSelfFromStart();
    const work = this.hooks.flatMap((hook) => this.teardown.workOf(hook).map((statement) => ({ statement, hook })));
    this.plainFixtures = this.findPlainFixtures(work);
    this.initialValues = this.canSetUpEarly()
      ? findInitialValues(suite, work, this.plainFixtures, this.semantics)
      : new Map();
    this.isStruct = this.canBeStruct();
  }

  /** The set-up methods that have something left to do or say. */
  get setUpHooks(): Unit[] {
    const moved = [...this.initialValues.values()].map(({ statement }) => statement);
    return this.hooks.filter(
      (hook) =>
        this.teardown.workOf(hook).some((statement) => !moved.includes(statement)) ||
        !this.suite.isAlone ||
        workOf(hook).length === 0,
    );
  }

  /** Whether a plain fixture is set once and never changed. */
  isConstant(property: Unit): boolean {
    return this.usesOf(property).filter(({ node }) => mayMutate(node, this.semantics)).length === 1;
  }

  private usesOf(property: Unit): Use[] {
    const isRelease = ({ unit, node }: Use): boolean =>
      hookOf(unit) !== undefined && this.teardown.releases.some((one) => encloses(one, node));
    const uses = property.referrers.map(({ unit, token }) => ({ unit, node: nodeAt(token) }));
    return uses.filter((use) => this.plan.sides.modern.has(use.unit) && !isRelease(use));
  }

  private canMergeSetUp(): boolean {
    const { suite, plan, hooks } = this;
    const isAsync =
      plan.turns.isTakenInInit(suite) || hooks.some(({ declaration }) => plan.awaiting.isAsync(declaration));
    if (hooks.some((hook) => hook.owner !== suite.unit || staysMethod(hook, isAsync, plan))) return false;
    // Without the trait, what has to follow a `setUp` that throws takes a `do` around the call.
    const hasSequel =
      plan.turns.of(suite) === 'lock' || this.teardown.hooks.length > 0 || plan.expectations.needsScope(suite.unit);
    if (!plan.forms.usesTrait(suite) && hasSequel && hooks.some(mayThrow)) return false;
    // Under strict checking, async code that was written for no actor may not compile on the main one.
    const needsMainInit = hooks.length > 1 || this.teardown.hooks.some((hook) => !runsOffMain(hook));
    const staysOffMain = this.valuesNeedMain || (plan.inputs.isStrict(suite.unit.module) && needsMainInit);
    if (staysOffMain && hooks.some(runsOffMain)) return false;
    if (hooks.length < 2) return true;
    const names = hooks.flatMap(statementsIn).flatMap((statement) => declarationOf(statement).names);
    const isUsedElsewhere = (name: string): boolean => hooks.filter((hook) => hook.words.has(name)).length > 1;
    return (
      !names.some(isUsedElsewhere) &&
      hooks.every(
        ({ declaration }) =>
          nodesInFlow(bodyOf(declaration), 'return', 'defer').length === 0 &&
          declaration.attributes.every(({ name }) => name === '@MainActor'),
      )
    );
  }

  private needsSelfFromStart(): boolean {
    const { suite, plan, teardown } = this;
    const isRegistered = plan.forms.usesTrait(suite);
    if (isRegistered && teardown.usesScope && plan.forms.writesTestScope(suite.unit)) return true;
    const handsOnSelf =
      teardown.needsKeepAlive || (isRegistered && teardown.familyHooks.length > 0 && !teardown.oneLiner);
    const leavesEarly = (hook: Unit): boolean =>
      mayThrow(hook) || nodesInFlow(bodyOf(hook.declaration), 'return').length > 0;
    // Teardown blocks run last first, so those that set-up adds have to come after the teardown itself.
    const isOrderAtStake = this.hooks.some((hook) => leavesEarly(hook) || plan.expectations.addsTeardownBlock(hook));
    return handsOnSelf && (isOrderAtStake || !teardown.isSimple || !this.inlinesSetUp);
  }

  /** Whether `init` is the class's only one, is free to use `self` last, and sets properties of their own types. */
  private get hasOwnInit(): boolean {
    const isSpecial =
      this.holdsSelfFromStart || this.needsNSObject || hasErasedFixtures(this.suite, this.plan.inputs.catalog);
    return this.teardown.isSimple && this.inlinesSetUp && !isSpecial;
  }

  private findPlainFixtures(work: SetUpStep[]): Set<Unit> {
    // A `deinit` runs after a throwing `init` only if every property has a value by then.
    const skipsDeinit = this.teardown.usesDeinit && this.hooks.some(mayThrow);
    // Through another value of its type, a property can be used unseen.
    const hasInstances = mentionsAsType(this.suite).some(({ node }) => node?.parent?.kind !== 'member');
    if (!this.hasOwnInit || skipsDeinit || hasInstances) return new Set();
    return findPlainFixtures(this.suite, work, (property) => this.usesOf(property), this.semantics);
  }

  /** Initial values are computed before `init` begins, in a context that is only as isolated as the suite. */
  private canSetUpEarly(): boolean {
    const { suite, plan, hooks } = this;
    const hasPrelude =
      plan.turns.isTakenInInit(suite) || (!plan.forms.usesTrait(suite) && activeHooks(suite, 'setUpSuite').length > 0);
    const hasComments = (hook: Unit): boolean =>
      hasOwnComments(hook) || hook.source.withComments(hook.declaration).start < hook.declaration.start;
    if (this.plainFixtures.size === 0 || hasPrelude || hooks.some(hasComments)) return false;
    if (suite.unit.declaration.attribute('@available')) return false;
    if (plan.isolationOf(suite) === 'suite') return true;
    return !(plan.inputs.settings.mainActor && mayUseThreads(hooks, this.semantics)) && !hooks.some(isMainActor);
  }

  private canBeStruct(): boolean {
    const { suite } = this;
    const { usesDeinit, escapes, helpers } = this.teardown;
    return (
      this.hasOwnInit &&
      !usesDeinit &&
      !escapes &&
      suite.conformances.length === 0 &&
      !suite.unit.declaration.has('open') &&
      mentionsAsType(suite).length === 0 &&
      !helpers.some(needsClassInstance) &&
      this.members.every((member) => member.declaration.isType || this.fitsStruct(member))
    );
  }

  private fitsStruct(member: Unit): boolean {
    const { hooks, semantics } = this;
    const { declaration } = member;
    const isPlain = hookOf(member) ?? declaration.modifiers.every(({ text }) => STRUCT_MODIFIERS.has(text));
    if (!isPlain || declaration.kind === 'deinit' || needsClassInstance(member)) return false;
    // In a struct's `init`, no closure that could escape can capture `self`.
    const mayEscape = (outer: Node): boolean =>
      outer.kind === 'closure'
        ? !semantics.runsInPlace(outer)
        : outer.kind !== 'binary' &&
          ![...member.usesOf('assertion'), ...member.usesOf('skip')].some(({ node }) => node === outer);
    if (hooks.includes(member))
      return memberUsesIn(member).every(({ node }) => !closuresAround(node, member, semantics).some(mayEscape));
    if (declaration.isStatic || declaration.kind === 'func' || declaration.kind === 'typealias') return true;
    if (!declaration.isStored) return !member.mentions('set', '_modify');
    const isNoncopyable = someType(
      semantics.storedType(declaration),
      (type) =>
        type.kind === 'named' &&
        (type.declaration?.inherited.some(([first]) => first?.text === '~') ?? NONCOPYABLE.has(type.name)),
    );
    if (isNoncopyable || declaration.attributes.some(({ name }) => name !== '@MainActor')) return false;
    return (
      declaration.kind === 'let' ||
      this.usesOf(member).every(({ unit, node }) => hooks.includes(unit) || !mayMutate(node, semantics))
    );
  }
}
