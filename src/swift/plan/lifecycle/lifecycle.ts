import { memoize } from '../../collections.js';
import { CLASS_HOOKS, type Hook } from '../../index/hook-kinds.js';
import type { LegacyTest, Suite, Unit } from '../../index/model.js';
import { parseCondition } from '../../syntax/conditions.js';
import type { CallNode } from '../../syntax/nodes.js';
import { negateCondition } from '../../syntax/statements.js';
import { Moves } from '../moves/moves.js';
import { type Epilogue, epilogueOf, finishesScopeLast } from './epilogue.js';
import { isolationOf } from './families.js';
import { activeHooks, conditionsOf, familyHooks } from './hooks.js';
import { type Effects, hookEffects, Initializer } from './initializer.js';
import { waitsOnThread, wrappersIn } from './invoke-test.js';
import type { Isolation } from './isolation.js';
import { Layout } from './layout.js';
import { Teardown } from './teardown.js';
import { TestIsolation } from './test-isolation.js';
import { Turns } from './turns.js';

/** How each suite that moves is set up, torn down and scheduled. Each answer builds on those above it. */
export class Lifecycle extends Moves {
  readonly teardownOf = memoize((suite: Suite): Teardown => new Teardown(suite, this));
  readonly turns: Turns = new Turns(this);
  readonly isolationOf = memoize((suite: Suite): Isolation =>
    suite.parent ? this.isolationOf(suite.root) : isolationOf(suite, this),
  );
  readonly layoutOf = memoize((suite: Suite): Layout => new Layout(suite, this));
  readonly initOf = memoize((suite: Suite): Initializer =>
    suite.parent ? this.initOf(suite.root) : new Initializer(suite, this),
  );
  readonly testIsolation: TestIsolation = new TestIsolation(this);

  /** An override cannot add an actor, so what one class's hook has, the whole family's gets. */
  isolatesHook(kind: Hook, suite: Suite): boolean {
    return (
      this.isolationOf(suite) !== 'suite' &&
      familyHooks(suite, kind).some((hook) => hook.declaration.attribute('@MainActor'))
    );
  }

  /** Whether a class above declares the hook as a method after the move. */
  isDeclaredAbove({ parent }: Suite, kind: Hook): boolean {
    const isOfInstance = !(CLASS_HOOKS as readonly Hook[]).includes(kind);
    if (!parent || (isOfInstance && kind.startsWith('setUp') && this.layoutOf(parent).inlinesSetUp)) return false;
    return parent.chain.some((above) =>
      above.twin
        ? above.twin.ownMembers(kind).length > 0
        : activeHooks(above, kind).length > 0 || (!above.parent && this.initOf(above).rootHooks.includes(kind)),
    );
  }

  effectsOf(kind: Hook, suite: Suite): Effects {
    return hookEffects(kind, suite, this);
  }

  epilogueOf(run: LegacyTest): Epilogue {
    return epilogueOf(run, this, this.testIsolation);
  }

  finishesScopeLast(suite: Suite): boolean {
    return finishesScopeLast(suite, this);
  }

  /** The calls in an `invokeTest` whose closure holds its `super` call, and which gain an `await`. Nothing if they cannot. */
  awaitedWrappersIn(hook: Unit): CallNode[] | undefined {
    return waitsOnThread(hook, this.inputs.catalog) ? undefined : wrappersIn(hook);
  }

  /** Where a hook exists, as a condition for `#if`. Nothing if it does everywhere. */
  conditionOf(kind: Hook, suite: Suite): string | undefined {
    const places = familyHooks(suite, kind).map((hook) =>
      conditionsOf(hook)
        .map((one) => (parseCondition(one).kind === 'any' ? `(${one})` : one))
        .join(' && '),
    );
    const isEverywhere =
      places.length === 0 ||
      places.some((one) => one === '' || (!one.includes('&&') && places.includes(negateCondition(one))));
    return isEverywhere ? undefined : places.join(' || ');
  }
}
