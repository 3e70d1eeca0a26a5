// The decisions that a base class and all its subclasses have to share.
import { type Hook, SET_UP_HOOKS, TEAR_DOWN_HOOKS } from '../../index/hook-kinds.js';
import { hookOf, type Suite, type Unit } from '../../index/model.js';
import { isManifest } from '../../index/project.js';
import { withEffects } from '../../syntax/operations.js';
import { bodyOf } from '../../syntax/tree.js';
import type { Moves } from '../moves/moves.js';
import { hasInheritedTests } from '../moves/reach.js';
import { synchronousCodeIn } from '../waiting/synchronous.js';
import { activeHooks, calledHook, conditionsOf, familyHooks, mayThrow } from './hooks.js';
import { memberUsesIn, needsNSObject } from './instance.js';
import { isMainActor, type Isolation } from './isolation.js';
import type { Turns } from './turns.js';

/**
 * Whether a `setUp` would mean something else as the body of `init`, which runs no property observers, may be async, and
 * hands the main actor on to its tasks.
 */
export function staysMethod(hook: Unit, isInitAsync: boolean, { awaiting, actors, inputs }: Moves): boolean {
  if (hookOf(hook) === 'setUpCompletion' || conditionsOf(hook).length + hook.referrers.length > 0) return true;
  if (memberUsesIn(hook).some(({ member }) => member.declaration.hasObservers)) return true;
  if (awaiting.isAsync(hook.declaration)) return false;
  const needsSynchronousCode =
    isInitAsync &&
    (hook.mentions('Thread', 'assumeIsolated') ||
      synchronousCodeIn(bodyOf(hook.declaration), hook, inputs.catalog).length > 0);
  return needsSynchronousCode || actors.starvedIn(hook).length > 0;
}

/** Initializers run from the base class down, so they can stand for a family's hooks only if those did too. */
export function canChainInitializers({ root }: Suite, plan: Moves & { turns: Turns }): boolean {
  const family = root.withDescendants;
  const isSplit = family.some(
    (suite) => suite.twin ?? (suite.children.length > 0 && plan.sides.legacySuites.has(suite)),
  );
  if (isSplit || family.some(({ unit }) => unit.module !== root.unit.module || plan.isPlain(unit))) return false;
  if (!plan.forms.usesTrait(root) && familyHooks(root, 'setUpSuite').length > 0) return false;
  return familyHooks(root, ...SET_UP_HOOKS).every((hook) => {
    const { declaration, suite } = hook;
    const isPlain =
      hookOf(hook) === 'setUp' && !plan.awaiting.isAsync(declaration) && declaration.attributes.length === 0;
    if (!isPlain || staysMethod(hook, plan.turns.isTakenInInit(root), plan)) return false;
    const [call, ...more] = hook.usesOf('super-hook').map(({ node }) => node);
    const isInherited = suite?.chain.slice(0, -1).some((ancestor) => activeHooks(ancestor, 'setUp').length > 0);
    return (
      !isInherited ||
      (call &&
        more.length === 0 &&
        calledHook(call, hook) === 'setUp' &&
        bodyOf(declaration)?.children[0] === withEffects(call))
    );
  });
}

/** The hooks that the root class has to declare, so that its `init` and its tests can call what subclasses override. */
export function rootHooks(root: Suite, { forms }: Moves): Hook[] {
  const tearsDown =
    forms.usesTrait(root) || hasInheritedTests(root) || familyHooks(root, ...SET_UP_HOOKS).some(mayThrow);
  const kinds = [...SET_UP_HOOKS, ...(tearsDown && !root.isAlone ? TEAR_DOWN_HOOKS : [])];
  return kinds.filter((kind) => familyHooks(root, kind).length > 0);
}

export function isolationOf(root: Suite, plan: Moves): Isolation {
  if (isMainActor(root.unit) || (root.twin?.declaration && isMainActor(root.twin.declaration))) return 'suite';
  if (!plan.inputs.settings.mainActor) return 'none';
  const isWhole = root.withDescendants.every((suite) => {
    // A subclass that moves later has to live with what its base class is given now.
    const members = root.isAlone ? plan.membersOf(suite) : suite.members.filter((member) => !isManifest(member));
    const isReadWithoutActor = (member: Unit): boolean =>
      member.declaration.isStatic && (plan.isShared(member) || plan.skips.reads.has(member));
    return (
      !plan.isPlain(suite.unit) &&
      !members.some(isReadWithoutActor) &&
      !needsNSObject(suite, plan) &&
      plan.actors.canIsolateWhole(suite, members)
    );
  });
  return isWhole && !root.twin?.declaration ? 'suite' : 'members';
}
