import { wordSet } from '../collections.js';
import { hookOf, SET_UP_HOOKS, TEAR_DOWN_HOOKS, type Suite } from '../index/suites.js';
import type { Reference, Unit } from '../index/units.js';
import { UI_FRAMEWORKS } from '../index/vocabulary.js';
import { findInFlow } from '../syntax/blocks.js';
import { declarationOf } from '../syntax/declarations.js';
import { encloses, isKeyword, statementAround, statementsOf, type Statement } from '../syntax/statements.js';
import { canChainInitializers, modernMembers, setsObservedProperty } from './families.js';
import { assignmentIn, findPlainFixtures, mayMutate, selfEscapes, typeNameOf } from './fixtures.js';
import { activeHooks, workOf } from './hooks.js';
import { isInClosure, isMainActor } from './isolation.js';
import { needsClassInstance, needsNSObject } from './objects.js';
import type { Plan } from './plan.js';
import { reachOf } from './reach.js';

const CLASS_ONLY = wordSet('class final required dynamic open lazy weak unowned');

/** The shape that one class takes as a suite. */
export class Layout {
  /** The members that the suite has. */
  readonly members: Unit[];
  /** Statements of `tearDown` that only release a fixture which goes with the instance anyway. */
  readonly releases: Statement[];
  /** Whether the `setUp` bodies become `init`. Otherwise they stay methods, which the root class's `init` calls. */
  readonly inlinesSetUp: boolean;
  readonly usesDeinit: boolean;
  /** Implicitly unwrapped properties that become plain ones. */
  readonly plainFixtures: ReadonlySet<Unit>;
  readonly needsNSObject: boolean;
  readonly isStruct: boolean;
  private readonly isPlain: boolean;
  private readonly escapes: boolean;

  constructor(
    readonly suite: Suite,
    private readonly plan: Plan,
  ) {
    this.members = modernMembers(suite, plan);
    this.isPlain = suite.root.withDescendants.some(({ unit }) => plan.isPlain(unit));
    const helpers = [...reachOf(this.members)].filter((unit) => unit.extendsTestCase);
    this.escapes = selfEscapes([...this.members, ...helpers]);
    this.releases = this.findReleases();
    this.inlinesSetUp = suite.isAlone && !suite.twin ? this.canMergeSetUp() : canChainInitializers(suite, plan);
    this.usesDeinit = this.canUseDeinit();
    this.plainFixtures = this.findPlainFixtures();
    this.needsNSObject = !suite.parent && suite.withDescendants.some((one) => needsNSObject(one, plan));
    this.isStruct = this.canBeStruct(helpers);
  }

  get setUpHooks(): Unit[] {
    return activeHooks(this.suite, ...SET_UP_HOOKS).filter(
      (hook) => this.workOf(hook).length > 0 || !this.suite.isAlone || workOf(hook).length === 0,
    );
  }

  /** The teardown methods that each test has to call. */
  get tearDownHooks(): Unit[] {
    if (this.usesDeinit) return [];
    return activeHooks(this.suite, ...TEAR_DOWN_HOOKS).filter(
      (hook) => this.releases.length === 0 || this.workOf(hook).length > 0,
    );
  }

  /** What remains of a hook's statements once traits and `#require` have taken their part. */
  workOf(hook: Unit): Statement[] {
    const { gateCalls } = this.plan.skips.entranceOf(hook);
    const removable = this.plan.skips.conditionalSkipsIn(hook);
    const halting = hook.usesOf('halting').map(({ token }) => statementAround(token));
    return workOf(hook).filter(
      (statement) => ![...this.releases, ...removable, ...gateCalls, ...halting].includes(statement),
    );
  }

  /** Whether a plain fixture is set once and never changed. */
  isConstant(property: Unit): boolean {
    return this.usesOf(property).filter((use) => mayMutate(use, property, this.plan.facts.catalog)).length === 1;
  }

  private get isSimple(): boolean {
    return this.suite.isAlone && !this.suite.twin && !this.isPlain;
  }

  private usesOf(property: Unit): Reference[] {
    const isRelease = ({ unit, token }: Reference): boolean =>
      hookOf(unit) !== undefined && this.releases.some((one) => encloses(one, token));
    return property.referrers.filter((use) => this.plan.sides.modern.has(use.unit) && !isRelease(use));
  }

  private findReleases(): Statement[] {
    const hooks = activeHooks(this.suite, ...TEAR_DOWN_HOOKS);
    const last = hooks.at(-1);
    if (!last || !this.isSimple || this.escapes) return [];
    const work = workOf(last);
    const isRelease = (statement: Statement): boolean => {
      const assignment = assignmentIn(statement, last);
      return (
        assignment?.value.length === 1 &&
        assignment.value[0]?.text === 'nil' &&
        !assignment.property.declaration.hasObservers
      );
    };
    return work.slice(work.findLastIndex((statement) => !isRelease(statement)) + 1);
  }

  private canMergeSetUp(): boolean {
    const hooks = activeHooks(this.suite, ...SET_UP_HOOKS);
    if (hooks.some((hook) => hook.owner !== this.suite.unit || setsObservedProperty(hook))) return false;
    // A turn has to end if `setUp` throws, and that takes a `do` around the call.
    if (this.plan.state.takesTurns(this.suite) && hooks.some(({ declaration }) => declaration.isThrowing)) return false;
    if (hooks.length < 2) return true;
    const bodies = hooks.flatMap(({ declaration }) => declaration.body ?? []);
    const names = bodies
      .flatMap((body) => statementsOf(body).flatMap((statement) => declarationOf(statement).names))
      .filter((name) => name);
    const isUsedElsewhere = (name: string): boolean => hooks.filter((hook) => hook.words.has(name)).length > 1;
    const leavesEarly = bodies.some(
      (body) => findInFlow(body.children, (token) => isKeyword(token, 'return', 'defer')).length > 0,
    );
    return (
      !leavesEarly &&
      !names.some(isUsedElsewhere) &&
      hooks.every(({ declaration }) => declaration.attributes.length === 0)
    );
  }

  /** `deinit` cannot throw, await or use the main actor, and never runs while something holds the instance. */
  private canUseDeinit(): boolean {
    const { suite, plan } = this;
    const [hook, ...others] = activeHooks(suite, ...TEAR_DOWN_HOOKS);
    if (!hook || others.length > 0 || !this.isSimple || this.escapes || this.workOf(hook).length === 0) return false;
    const isOrdinary =
      hookOf(hook) === 'tearDown' && hook.owner === suite.unit && hook.declaration.attributes.length === 0;
    if (
      !isOrdinary ||
      plan.state.takesTurns(suite) ||
      plan.usesScope(suite) ||
      isMainActor(hook) ||
      suite.type.ownMembers('deinit').length > 0
    )
      return false;
    if (
      suite.unit.declaration.attribute('@available') ||
      hook.source.importedModules.some((name) => UI_FRAMEWORKS.has(name))
    )
      return false;
    if (
      [...reachOf([hook])].some(
        (unit) =>
          unit.uses.some(({ kind }) => kind !== 'super-hook') ||
          unit.mentions('DispatchQueue', 'MainActor', 'dispatchPrecondition', 'Task'),
      )
    )
      return false;
    const used = hook.references.filter(
      ({ token, isCertain }) => isCertain && !this.releases.some((one) => encloses(one, token)),
    );
    return used.every(({ token, targets: [target] }) => {
      if (!target?.unit.isOnTestInstance || target.unit === hook) return true;
      const { declaration } = target;
      const isIsolatedType = plan.facts.catalog
        .types(typeNameOf(target.unit) ?? '')
        .some((type) => type.declaration.attribute('@MainActor'));
      const isPlainStorage =
        declaration.isStored &&
        !declaration.isStatic &&
        !declaration.has('lazy') &&
        !declaration.hasObservers &&
        declaration.attributes.length === 0;
      return isPlainStorage && !isIsolatedType && !isInClosure(token) && !plan.facts.isStrict(hook.module);
    });
  }

  private findPlainFixtures(): Set<Unit> {
    const { suite, plan } = this;
    const hooks = this.setUpHooks;
    // A `deinit` runs after a throwing `init` only if every property has a value by then.
    const skipsDeinit = this.usesDeinit && hooks.some(({ declaration }) => declaration.isThrowing);
    if (!this.isSimple || !this.inlinesSetUp || skipsDeinit || needsNSObject(suite, plan)) return new Set();
    const setUp = hooks.flatMap((hook) => this.workOf(hook).map((statement) => ({ statement, hook })));
    return findPlainFixtures({
      suite,
      setUp,
      usesOf: (property) => this.usesOf(property),
      catalog: plan.facts.catalog,
    });
  }

  private canBeStruct(helpers: Unit[]): boolean {
    const { suite, plan, members } = this;
    if (!this.isSimple || this.usesDeinit || this.escapes || !this.inlinesSetUp || this.needsNSObject) return false;
    if (suite.conformances.length > 0 || suite.unit.declaration.has('open') || helpers.some(needsClassInstance))
      return false;
    const mentions = plan.facts.project.outsideMentions.get(suite) ?? [];
    if (mentions.some(({ kind }) => kind !== 'static')) return false;
    const hooks = this.setUpHooks;
    return members.every((member) => {
      const { declaration } = member;
      if (declaration.isType) return !member.withMembers.some(needsClassInstance);
      if (
        declaration.kind === 'deinit' ||
        declaration.modifiers.some(({ text }) => CLASS_ONLY.has(text) && !hookOf(member))
      )
        return false;
      if (
        needsClassInstance(member) ||
        (declaration.isStored && declaration.attributes.some(({ name }) => name !== '@MainActor'))
      )
        return false;
      // A closure in a struct's `init` cannot capture `self`.
      if (
        hooks.includes(member) &&
        member.references.some(({ token, targets }) => targets[0]?.unit.isOnTestInstance && isInClosure(token))
      )
        return false;
      if (
        declaration.isStatic ||
        declaration.kind === 'let' ||
        declaration.kind === 'func' ||
        declaration.kind === 'typealias'
      )
        return true;
      if (!declaration.isStored) return !member.mentions('set', '_modify');
      return this.usesOf(member).every(
        (use) => hooks.includes(use.unit) || !mayMutate(use, member, plan.facts.catalog),
      );
    });
  }
}
