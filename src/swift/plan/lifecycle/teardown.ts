import { memoize, memoizeWeakly } from '../../collections.js';
import { TEAR_DOWN_HOOKS } from '../../index/hook-kinds.js';
import { hookOf, type Suite, type Unit } from '../../index/model.js';
import { type Semantics, semanticsOf } from '../../index/semantics.js';
import { containerOf } from '../../index/types/scopes.js';
import { coreOf } from '../../index/types/type.js';
import { wordsIn } from '../../syntax/bindings.js';
import { Declaration } from '../../syntax/declarations.js';
import type { Capture, Node } from '../../syntax/nodes.js';
import { isName, linksOf, roleOf } from '../../syntax/roles.js';
import { encloses, type Span, type Statement, statementAround } from '../../syntax/statements.js';
import { hasNode, nodeOf, nodesIn } from '../../syntax/tree.js';
import type { Moves } from '../moves/moves.js';
import { reachOf } from '../moves/reach.js';
import { assignmentIn, isNil, isPlainStorage } from './fixtures.js';
import { hasClassHooks } from './forms.js';
import { activeHooks, familyHooks, hasOwnComments, inheritedHooks, workOf } from './hooks.js';
import { closuresAround, codeOf, memberUsesIn, selfEscapes, selvesIn } from './instance.js';
import { isMainActor } from './isolation.js';
import { endsUnnoticed, hasNoticeableEnd, mindsItsThread } from './side-effects.js';

export interface WithTeardown extends Moves {
  teardownOf(suite: Suite): Teardown;
}

function capturesIn(code: Node): Capture[] {
  return nodesIn(code, 'closure').flatMap(({ captures }) => captures);
}

const scopeInFamily = memoizeWeakly((expectations: Moves['expectations']) =>
  memoize((root: Suite) =>
    root.withDescendants.some(({ members }) => members.some((unit) => expectations.needsScope(unit))),
  ),
);

/** What becomes of a class's teardown, and how long its instance has to live. */
export class Teardown {
  /** The methods of `extension XCTestCase`, and of the suite's protocols, that it reaches. */
  readonly helpers: Unit[];
  /** Whether the suite stands alone, so that shorter forms need no thought for other classes. */
  readonly isSimple: boolean;
  /** Whether anything could keep the instance alive after its test. */
  readonly escapes: boolean;
  /** Whether it would show that the instance, with what its teardown leaves it, goes after its test. */
  readonly needsKeepAlive: boolean;
  /** Whether any test of the family has expectations or teardown blocks to be kept track of. */
  readonly usesScope: boolean;
  /** Statements of `tearDown` that only release a fixture which goes with the instance anyway. */
  readonly releases: Statement[];
  readonly usesDeinit: boolean;
  /** Whether other code calls a teardown method, which then has to remain as it is. */
  private readonly isCalled: boolean;
  private readonly semantics: Semantics;

  constructor(
    private readonly suite: Suite,
    private readonly plan: Moves,
  ) {
    const members = plan.membersOf(suite);
    const isOfProtocol = ({ owner }: Unit): boolean =>
      !!owner?.type && !owner.type.suite && suite.type.lineage.includes(owner.type);
    this.semantics = semanticsOf(plan.inputs.catalog);
    this.helpers = [...reachOf(members)].filter((unit) => unit.extendsTestCase || isOfProtocol(unit));
    const code = [...members, ...this.helpers];
    this.isCalled = activeHooks(suite, ...TEAR_DOWN_HOOKS).some(({ referrers }) => referrers.length > 0);
    this.isSimple = suite.isAlone && !suite.twin && !plan.isPlain(suite.unit);
    this.needsKeepAlive = this.isCountedOn(code);
    this.escapes = this.needsKeepAlive || selfEscapes(code, plan.forms, this.semantics);
    this.usesScope = suite.isAlone
      ? members.some((unit) => plan.expectations.needsScope(unit))
      : scopeInFamily(plan.expectations)(suite.root);
    this.releases = this.findReleases();
    this.usesDeinit = this.canUseDeinit();
  }

  /** The class's own teardown methods that something has to call. */
  get hooks(): Unit[] {
    if (this.usesDeinit) return [];
    return activeHooks(this.suite, ...TEAR_DOWN_HOOKS).filter(
      (hook) => this.releases.length === 0 || this.workOf(hook).length > 0,
    );
  }

  /** Those methods, for the whole family. */
  get familyHooks(): Unit[] {
    return this.suite.isAlone ? this.hooks : familyHooks(this.suite, ...TEAR_DOWN_HOOKS);
  }

  /** Whether the suite needs the trait for its own sake, whether or not it takes turns. */
  get needsTrait(): boolean {
    const { forms } = this.plan;
    if (!forms.usesTrait(this.suite)) return this.usesScope && !forms.writesTestScope(this.suite.unit);
    return this.usesScope || this.familyHooks.length > 0 || hasClassHooks(this.suite);
  }

  /** A teardown of one line that needs no instance and has no closure. It goes into `init` as it is, and its method goes. */
  get oneLiner(): Unit | undefined {
    const [hook, ...others] = this.hooks;
    if (!hook || others.length > 0 || !this.isSimple || this.isCalled || !this.plan.forms.usesTrait(this.suite))
      return undefined;
    const [statement, ...more] = this.workOf(hook);
    const { declaration, source, references, uses } = hook;
    if (!statement || more.length > 0 || !source.isOneLine(statement) || declaration.parameters.length > 0)
      return undefined;
    const isBare = declaration.attributes.length === 0 && source.withComments(declaration).start === declaration.start;
    const needsMethod =
      references.some(
        ({ token, targets }) => encloses(statement, token) && targets.some(({ unit }) => unit.isOnTestInstance),
      ) ||
      hasNode(
        nodeOf(statement),
        (node) => isName(node, 'self', 'Self') || node.kind === 'return' || node.kind === 'closure',
      );
    const isAsItWas = uses.every(({ kind }) => kind === 'super-hook') && !this.plan.awaiting.isAsync(declaration);
    return isBare && isAsItWas && !needsMethod && !hasOwnComments(hook) && declaration.conditions.length === 0
      ? hook
      : undefined;
  }

  /** What remains of a hook's statements once traits and `#require` have taken their part. */
  workOf(hook: Unit): Statement[] {
    const { skips } = this.plan;
    const halting = hook.usesOf('halting').map(({ token }) => statementAround(token));
    const gone = [...this.releases, ...skips.conditionalSkipsIn(hook), ...skips.entranceOf(hook).gateCalls, ...halting];
    return workOf(hook).filter((statement) => !gone.includes(statement));
  }

  /** XCTest kept each instance, with the fixtures that its teardown left it, until the end of the run. */
  private isCountedOn(code: readonly Unit[]): boolean {
    const { semantics, suite } = this;
    const released = inheritedHooks(suite, ...TEAR_DOWN_HOOKS).flatMap((hook) =>
      workOf(hook).map((statement) => assignmentIn({ statement, hook })?.property),
    );
    const fixtures = suite.chain.flatMap(({ instanceProperties }) => instanceProperties);
    const isUnheld = (unit: Unit): boolean =>
      unit.mentions('weak', 'unowned') &&
      capturesIn(codeOf(unit)).some(
        ({ strength, value }) =>
          (strength === 'unowned' ||
            (strength === 'weak' && unit.usesOf('teardown-block').some(({ node }) => encloses(node, value)))) &&
          isName(linksOf(value)[0], 'self', ...fixtures.map(({ name }) => name)),
      );
    const callsBackUnowned = ({ declaration }: Unit): boolean => {
      const type = coreOf(semantics.storedType(declaration));
      const parts = type.kind === 'named' && type.declaration ? semantics.nominals.parts(type) : [];
      return parts.some((part) => hasUnownedCapture(part));
    };
    const isHandedToUnowned = (node: Node): boolean => {
      const role = roleOf(node);
      const taker = role.kind === 'argument' ? role.call : role.kind === 'stored' ? role.target : undefined;
      const declarations = taker ? semantics.calleesOf(taker).declarations : [];
      return declarations.some((one) => (containerOf(one) ?? one).members.some((member) => member.has('unowned')));
    };
    if (code.some((unit) => selvesIn(unit).some((node) => isName(node, 'self') && isHandedToUnowned(node))))
      return true;
    const left = fixtures.filter((fixture) => !released.includes(fixture));
    return (
      code.some(isUnheld) || left.some((fixture) => callsBackUnowned(fixture) || hasNoticeableEnd(fixture, semantics))
    );
  }

  /** Without its statement a release comes later, on another thread and in another order. Only a `deinit` could tell. */
  private findReleases(): Statement[] {
    const hook = activeHooks(this.suite, ...TEAR_DOWN_HOOKS).at(-1);
    if (!hook || !this.isSimple || this.isCalled || this.escapes) return [];
    const work = workOf(hook);
    const isRelease = (statement: Statement): boolean => {
      const { property, value } = assignmentIn({ statement, hook }) ?? {};
      return (
        !!property &&
        !!value &&
        isNil(value) &&
        isPlainStorage(property) &&
        endsUnnoticed(property.declaration, this.semantics)
      );
    };
    return work.slice(work.findLastIndex((statement) => !isRelease(statement)) + 1);
  }

  /** `deinit` cannot throw or await, runs on any thread, and never runs while something holds the instance. */
  private canUseDeinit(): boolean {
    const { suite, semantics } = this;
    const [hook, ...others] = activeHooks(suite, ...TEAR_DOWN_HOOKS);
    if (!hook || others.length > 0 || !this.isSimple || this.isCalled || this.escapes || this.workOf(hook).length === 0)
      return false;
    const isOrdinary =
      hookOf(hook) === 'tearDown' && hook.owner === suite.unit && hook.declaration.attributes.length === 0;
    const isIsolated = isMainActor(hook) || hook.module.isMainActorByDefault;
    if (!isOrdinary || isIsolated || this.usesScope || suite.type.ownMembers('deinit').length > 0) return false;
    const checks = ({ uses, libraryChecks }: Unit): boolean =>
      libraryChecks.length > 0 || uses.some(({ kind }) => kind !== 'super-hook');
    if (suite.unit.declaration.attribute('@available') || [...reachOf([hook])].some(checks)) return false;
    const work = this.workOf(hook).map(nodeOf);
    const isInWork = (node: Span): boolean => work.some((one) => encloses(one, node));
    const isOffActor = ({ node, member }: { node: Node; member: Unit }): boolean =>
      isPlainStorage(member) &&
      !this.plan.inputs.isStrict(hook.module) &&
      !closuresAround(node, hook, semantics).some(({ kind }) => kind === 'closure');
    // A shared variable is better changed in the suite's turn, where there is one.
    const changesShared = (): boolean =>
      this.plan.forms.usesTrait(suite) &&
      semantics.effects.all(work, ['writes-shared']).some(({ state }) => state instanceof Declaration);
    return (
      memberUsesIn(hook).every((use) => !isInWork(use.node) || isOffActor(use)) &&
      !hook.references.some(
        ({ token, targets: [target] }) =>
          isInWork(token) && target?.unit.isOnTestInstance && target.declaration.isStatic,
      ) &&
      !mindsItsThread(work, semantics) &&
      !changesShared()
    );
  }
}

const hasUnownedCapture = memoizeWeakly(
  ({ body, statement }: Declaration): boolean =>
    !!body &&
    wordsIn(body).has('unowned') &&
    capturesIn(nodeOf(statement)).some(({ strength }) => strength === 'unowned'),
);
