// The signature and isolation of a suite's `init`.
import { type Hook, SET_UP_HOOKS, TEAR_DOWN_HOOKS } from '../../index/hook-kinds.js';
import { hookOf, type Suite, type Unit } from '../../index/model.js';
import { semanticsOf } from '../../index/semantics.js';
import { UI_FRAMEWORKS } from '../../index/vocabulary.js';
import { rootHooks } from './families.js';
import { familyHooks, inheritedHooks, mayThrow } from './hooks.js';
import { hasOwnIsolation, isMainActor, runsOffMain } from './isolation.js';
import type { WithLayout } from './layout.js';
import { mayUseThreads } from './side-effects.js';

export interface Effects {
  isAsync: boolean;
  throws: boolean;
}

/** The effects of calling a hook: those of the nearest declaration, or else XCTest's own. */
export function hookEffects(kind: Hook, suite: Suite, { awaiting }: WithLayout): Effects {
  if (kind.endsWith('Completion')) return { isAsync: true, throws: true };
  const declared = inheritedHooks(suite, kind).at(-1)?.declaration;
  const isAsync =
    kind.endsWith('Async') || familyHooks(suite, kind).some(({ declaration }) => awaiting.isAsync(declaration));
  return { isAsync, throws: declared ? declared.isThrowing : kind.endsWith('Async') || kind.endsWith('WithError') };
}

/** What the initializers of a base class and all its subclasses have in common. */
export class Initializer {
  /** The hooks that the root class declares as methods, unless its set-up is `init` itself. */
  readonly rootHooks: Hook[];
  readonly setUpKinds: Hook[];
  /** In XCTest's order. */
  readonly tearDownKinds: Hook[];
  /** Whether `init` itself has to tear down after a `setUp` that throws, as no trait will. */
  readonly recovers: boolean;
  readonly effects: Effects;
  /** The teardown methods that `init` registers or calls. */
  private readonly tearDowns: Unit[];
  private readonly tests: Unit[];

  constructor(
    private readonly root: Suite,
    private readonly plan: WithLayout,
  ) {
    const hooks = plan.teardownOf(root).familyHooks;
    this.rootHooks = rootHooks(root, plan);
    this.setUpKinds = this.rootHooks.filter((kind) => kind.startsWith('setUp'));
    this.tearDownKinds = TEAR_DOWN_HOOKS.filter((kind) => hooks.some((hook) => hookOf(hook) === kind));
    this.recovers = !plan.forms.usesTrait(root) && familyHooks(root, ...SET_UP_HOOKS).some(mayThrow);
    this.tearDowns = plan.forms.usesTrait(root) || this.recovers ? hooks : [];
    this.tests = root.withDescendants
      .flatMap(({ tests }) => tests)
      .filter((test) => !root.isAlone || plan.movedRunOf(test));
    this.effects = this.findEffects();
  }

  private findEffects(): Effects {
    const { root, plan } = this;
    const copied = root.twin?.ownMembers('init')[0]?.declaration;
    if (root.twin) return { isAsync: copied?.isAsync ?? false, throws: copied?.isThrowing ?? false };
    const layout = plan.layoutOf(root);
    const effects = layout.inlinesSetUp
      ? layout.setUpHooks.map(({ declaration }) => ({
          isAsync: plan.awaiting.isAsync(declaration),
          throws: declaration.isThrowing,
        }))
      : this.setUpKinds.map((kind) => hookEffects(kind, root, plan));
    const awaitsRecovery =
      this.recovers &&
      (plan.forms.needsTestScope(root.unit) ||
        this.tearDownKinds.some((kind) => hookEffects(kind, root, plan).isAsync));
    return {
      isAsync: plan.turns.isTakenInInit(root) || awaitsRecovery || effects.some(({ isAsync }) => isAsync),
      throws: effects.some(({ throws }) => throws),
    };
  }

  /** Whether `init` gets a `@MainActor` of its own, to run where `setUp` did whichever test follows. */
  isIsolated(suite: Suite): boolean {
    const { plan } = this;
    if (plan.isolationOf(suite) === 'suite' || isMainActor(suite.unit)) return false;
    const hooks = familyHooks(suite, ...SET_UP_HOOKS, 'setUpSuite');
    const tearDowns = this.tearDowns.filter((hook) => !runsOffMain(hook));
    if ([...hooks, ...tearDowns].some(hasOwnIsolation)) return true;
    if (plan.isolationOf(suite) === 'none') return false;
    const runsOnMain = hooks.length === 0 || !hooks.every(runsOffMain);
    if (plan.layoutOf(this.root).valuesNeedMain) return true;
    if (!plan.inputs.isStrict(suite.unit.module)) return runsOnMain;
    // Isolating it costs a conformance, so it has to be worth that.
    if (runsOnMain && mayUseThreads(hooks, semanticsOf(plan.inputs.catalog))) return true;
    const mayLeaveMain = this.effects.isAsync || this.tests.some(runsOffMain);
    return (
      tearDowns.length > 0 || (runsOnMain && mayLeaveMain && (hooks.length > 0 || plan.turns.isTakenInInit(suite)))
    );
  }

  /** Whether a root class needs an `init` even with nothing in it: for other modules, or to say where values are made. */
  get isAlwaysWritten(): boolean {
    const { root, plan } = this;
    const makesViews =
      root.unit.source.importedModules.some((name) => UI_FRAMEWORKS.has(name)) &&
      root.instanceProperties.some(({ declaration }) => declaration.initializer);
    // An override cannot add an actor.
    const isOverridden = root.children.length > 0 && familyHooks(root, ...SET_UP_HOOKS).length > 0;
    return (
      (root.children.length > 0 && root.unit.declaration.isPublic) ||
      plan.layoutOf(root).valuesNeedMain ||
      ((makesViews || isOverridden) && this.isIsolated(root))
    );
  }

  /** XCTest handed an instance from thread to thread. Under strict checking a suite that still does so has to say it. */
  needsUncheckedSendable(suite: Suite): boolean {
    const { root, plan } = this;
    if (!plan.inputs.isStrict(suite.unit.module) || plan.isolationOf(suite) === 'suite') return false;
    if (suite.conformances.some((name) => name.endsWith('Sendable'))) return false;
    const teardown = plan.teardownOf(root);
    const isBound =
      (this.tearDowns.length > 0 && !teardown.oneLiner) ||
      this.effects.isAsync ||
      plan.layoutOf(this.root).valuesNeedMain ||
      (this.isIsolated(root) && familyHooks(suite, ...SET_UP_HOOKS).length > 0);
    // Swift Testing calls `init` from no actor, and takes the instance back.
    if (isBound && this.isIsolated(root)) return true;
    const places = [
      ...(isBound ? [false] : []),
      ...familyHooks(suite, 'setUpAsync').map(isMainActor),
      // Swift Testing may run any synchronous test on the main actor.
      ...[...this.tests, ...(teardown.oneLiner ? [] : teardown.familyHooks)].map((unit) => !runsOffMain(unit)),
    ];
    return (isBound || teardown.familyHooks.length > 0) && new Set(places).size > 1;
  }
}
