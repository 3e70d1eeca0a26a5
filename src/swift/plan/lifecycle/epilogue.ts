// What a test's own body has to run at its end on Swift 6.0.
import { type Hook, TEAR_DOWN_HOOKS } from '../../index/hook-kinds.js';
import type { LegacyTest, Suite } from '../../index/model.js';
import { semanticsOf } from '../../index/semantics.js';
import type { Analysis } from '../analysis.js';
import { hasInheritedTests } from '../moves/reach.js';
import { familyHooks } from './hooks.js';
import { runsOffMain } from './isolation.js';
import type { WithLayout } from './layout.js';
import { mayUseThreads } from './side-effects.js';
import type { TestIsolation } from './test-isolation.js';

/** What a test's own body has to run at its end, where no trait does it. */
export interface Epilogue {
  /** The class whose hooks it calls. */
  suite: Suite;
  finishesScope: boolean;
  hooks: Hook[];
  endsTurn: boolean;
  /** Whether some of it has to be awaited, which `defer` cannot do. */
  isAwaited: boolean;
  /** Whether the test runs off the main actor, and has to go there for its synchronous teardown. */
  hopsToMain: boolean;
}

const NONE = { finishesScope: false, hooks: [], endsTurn: false, isAwaited: false, hopsToMain: false };

/** Finishing a `testScope` fails what nobody has waited for, so it has to follow a teardown that waits. */
export function finishesScopeLast(suite: Suite, { expectations }: Analysis): boolean {
  return familyHooks(suite, ...TEAR_DOWN_HOOKS).some((hook) => expectations.waits(hook));
}

export function epilogueOf(run: LegacyTest, plan: WithLayout, isolation: TestIsolation): Epilogue {
  const { suite } = run;
  if (plan.forms.usesTrait(suite)) return { suite, ...NONE };
  const isShared = hasInheritedTests(suite);
  const suites = isShared ? suite.root.withDescendants : [suite];
  const hooks = isShared
    ? familyHooks(suite, ...TEAR_DOWN_HOOKS)
    : suite.chain.flatMap((ancestor) => plan.teardownOf(ancestor).hooks);
  const finishesScope = [...run.methods, ...suites.map(({ unit }) => unit)].some((unit) =>
    plan.forms.needsTestScope(unit),
  );
  const isOffMain = run.methods.some((method) => runsOffMain(method) && !isolation.isNeeded(method, suite));
  const hopsToMain =
    isOffMain &&
    plan.inputs.settings.mainActor &&
    mayUseThreads(
      hooks.filter(({ declaration }) => !plan.awaiting.isAsync(declaration)),
      semanticsOf(plan.inputs.catalog),
    );
  return {
    suite: isShared ? suite.root : suite,
    finishesScope,
    hopsToMain,
    isAwaited: hopsToMain || plan.awaiting.tearsDownAsync(run) || (finishesScope && run.methods.some(runsOffMain)),
    hooks: TEAR_DOWN_HOOKS.filter((kind) => hooks.some((hook) => hook.suite?.hooks(kind).includes(hook))),
    endsTurn: plan.turns.of(suite) === 'lock',
  };
}
