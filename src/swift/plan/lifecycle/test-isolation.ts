// Which tests get a `@MainActor` of their own.
import { memoize } from '../../collections.js';
import type { Code, Finding, Step } from '../../index/effects.js';
import { SET_UP_HOOKS } from '../../index/hook-kinds.js';
import type { Suite, Unit } from '../../index/model.js';
import { type Semantics, semanticsOf } from '../../index/semantics.js';
import { callOf, pathOf } from '../../syntax/roles.js';
import { encloses } from '../../syntax/statements.js';
import type { Token } from '../../syntax/tokens.js';
import { bodyOf, flowOf, nodeAt } from '../../syntax/tree.js';
import { reachOf } from '../moves/reach.js';
import { protocolsIn } from '../names/signatures.js';
import { familyHooks, inheritedHooks } from './hooks.js';
import { memberUsesIn } from './instance.js';
import { hasOwnIsolation, isMainActor, namesIsolation } from './isolation.js';
import type { WithLayout } from './layout.js';
import { codeRunBy } from './side-effects.js';

export class TestIsolation {
  private readonly semantics: Semantics;
  private readonly findMainQueueWork: (code: readonly Code[]) => Finding | undefined;
  private readonly findWork: Record<'now' | 'ever', (code: readonly Code[]) => Finding | undefined>;

  constructor(private readonly plan: WithLayout) {
    const semantics = (this.semantics = semanticsOf(plan.inputs.catalog));
    // Code that cannot be read starts work only if it is called, and is not what little the code under test imports.
    const mayStartWork = ({ kind, node }: Finding): boolean => {
      if (kind !== 'unknown') return kind === 'schedules';
      const { root } = node.first;
      const isCall = (node.kind !== 'name' && node.kind !== 'member') || callOf(node) !== undefined;
      return isCall && (semantics.catalog.moduleOf(root)?.isTest !== false || !semantics.effects.steps.isQuiet(root));
    };
    const test = ({ findings }: Step): Finding | undefined => findings.find(mayStartWork);
    this.findMainQueueWork = semantics.effects.searchFor(
      ({ findings }) =>
        findings.find(({ kind, node }) => kind === 'schedules' && pathOf(node)?.slice(-2).join() === 'main,async'),
      { inPlace: true, follows: (_, { node }) => !semantics.calleesOf(node).isUnknown },
    );
    this.findWork = {
      now: semantics.effects.searchFor(test, { inPlace: true }),
      ever: semantics.effects.searchFor(test),
    };
  }

  /**
   * On a suite that has the attribute already, it makes `init` and the test one step, as `setUp` and the test were.
   * Without it the main queue drains between them.
   */
  isNeeded(method: Unit, suite: Suite): boolean {
    const { plan } = this;
    const { isAsync } = method.declaration;
    if (namesIsolation(method)) return false;
    if (plan.isolationOf(suite) === 'suite' || isMainActor(method))
      return (
        !isAsync &&
        plan.inputs.settings.mainActor &&
        (this.othersMayIntrude(suite) || this.seesScheduledWork(method, suite))
      );
    if (plan.isolationOf(suite) === 'members' && !isAsync) return true;
    if (plan.forms.usesTrait(suite)) return false;
    // The test's own body runs the teardown.
    const needsMain = familyHooks(suite, 'tearDown', 'tearDownWithError').some(hasOwnIsolation);
    return needsMain || (!isAsync && [method, suite.unit].some((unit) => plan.forms.needsTestScope(unit)));
  }

  /** Only the attribute on both the suite and the test makes them one step. Whether the test is shown to need that, and lacks it. */
  missesItsStep(method: Unit, suite: Suite): boolean {
    if (this.plan.isolationOf(suite) !== 'members' || method.declaration.isAsync) return false;
    // A set-up that waited let the main queue run under XCTest too.
    const waits = ({ declaration }: Unit): boolean =>
      this.plan.awaiting.isAsync(declaration) || declaration.parameters.length > 0;
    if (inheritedHooks(suite, ...SET_UP_HOOKS).some(waits)) return false;
    return this.findMainQueueWork(this.setUpOf(suite)) !== undefined && this.seesScheduledWork(method, suite);
  }

  /** Whether a protocol of no actor, or one that it refines, requires a test that gains the main actor. */
  isolatesWitnessOf(protocol: readonly Token[], suite: Suite): boolean {
    const requirements = protocolsIn([protocol], this.semantics.catalog)
      .protocols.flatMap((one) => (one.attribute('@MainActor') ? [] : one.members))
      .filter((one) => !one.isAsync && !one.attribute('@MainActor'));
    const tests = suite.chain
      .flatMap((one) => one.tests)
      .filter((test) => !isMainActor(test) && this.plan.sides.modern.has(test));
    return tests.some(
      (test) =>
        requirements.some(({ selector }) => selector === test.declaration.selector) && this.isNeeded(test, suite),
    );
  }

  private readonly setUpOf = memoize((suite: Suite) =>
    codeRunBy([...inheritedHooks(suite, ...SET_UP_HOOKS), ...suite.chain.flatMap((one) => one.instanceProperties)]),
  );

  /** A closure that set-up only stores does nothing yet, unless set-up calls a stored one too. */
  private readonly maySchedule = memoize((suite: Suite): boolean => {
    const code = this.setUpOf(suite);
    const callsStored = (): unknown => this.semantics.effects.find(code, ['calls-stored'], { inPlace: true });
    return !!(this.findWork.now(code) ?? (callsStored() && this.findWork.ever(code)));
  });

  /** Without turns, another suite's test can run in the gap, or beside a `deinit`. */
  private readonly othersMayIntrude = memoize((suite: Suite): boolean => {
    const { turns, inputs } = this.plan;
    if (turns.of(suite) || !inputs.settings.takeTurns || !turns.hasCompany(suite)) return false;
    const finding = (): unknown =>
      this.semantics.effects.find(this.setUpOf(suite), ['writes-shared', 'reads-shared', 'unknown']);
    return this.plan.teardownOf(suite).usesDeinit || finding() !== undefined;
  });

  /** Whether set-up may leave work on the main queue, and the test looks at what that could change before it first waits. */
  private seesScheduledWork(test: Unit, suite: Suite): boolean {
    const { effects } = this.semantics;
    if (!this.maySchedule(suite)) return false;
    const body = bodyOf(test.declaration);
    const waits = this.plan.awaiting.callsIn(test).filter((call) => flowOf(nodeAt(call)) === body);
    const last = body?.children.findIndex((statement) => waits.some((call) => encloses(statement, call))) ?? -1;
    const before = body?.children.slice(0, last < 0 ? undefined : last + 1) ?? [];
    const used = memberUsesIn(test).filter(({ node }) => before.some((statement) => encloses(statement, node)));
    const canChange = ({ declaration, isOnTestInstance }: Unit): boolean =>
      isOnTestInstance &&
      declaration.isStored &&
      !(declaration.kind === 'let' && this.semantics.isImmutable(this.semantics.storedType(declaration)));
    return (
      [...reachOf(used.map(({ member }) => member))].some(
        (unit) => canChange(unit) || unit.declaration.has('override'),
      ) ||
      (!!effects.find(this.setUpOf(suite), ['writes-shared']) &&
        !!effects.find(before, ['reads-shared', 'writes-shared']))
    );
  }
}
