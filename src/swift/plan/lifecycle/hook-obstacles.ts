// Finds the hooks, and the copies of base classes, that keep a class on XCTest.
import { CLASS_HOOKS, SET_UP_HOOKS, TEAR_DOWN_HOOKS } from '../../index/hook-kinds.js';
import { hookOf, type Suite, type Unit } from '../../index/model.js';
import { reason, type ReasonId } from '../../reasons.js';
import { SCOPE } from '../../support/names.js';
import type { Analysis } from '../analysis.js';
import { hasSwift } from '../inputs.js';
import { overrideFamily } from '../moves/reach.js';
import { finishesScopeLast } from './epilogue.js';
import { twinRegistersTeardown } from './forms.js';
import { activeHooks, conditionsOf, familyHooks, isIdleHook } from './hooks.js';
import { whyInvokeTestStays } from './invoke-test.js';

function objectionTo(hook: Unit, suite: Suite, { inputs, forms, skips }: Analysis): [ReasonId, string] | undefined {
  const kind = hookOf(hook);
  const needsTrait = (what: string): [ReasonId, string] | undefined => {
    if (forms.usesTrait(suite)) return undefined;
    return hasSwift(hook.module, 1)
      ? [
          'class-teardown',
          `${what} needs a trait, which the Swift Testing copy of ${suite.root.name} was made without.`,
        ]
      : ['needs-newer-swift', `${what} needs Swift 6.1.`];
  };
  // What a skip or `continueAfterFailure` becomes stands on the tests, outside the `#if`.
  const isPlain =
    suite.isAlone && !(CLASS_HOOKS as readonly unknown[]).includes(kind) && !hook.mentions('continueAfterFailure');
  if (conditionsOf(hook).length > 0 && (!isPlain || skips.entranceOf(hook).gates.length > 0))
    return ['custom-lifecycle', `${hook.name} exists only under #if.`];
  if (kind === 'invokeTest' && familyHooks(suite, kind).some(({ name }) => name !== hook.name))
    return ['custom-lifecycle', 'The class, or one related to it, overrides both run and invokeTest.'];
  if (kind === 'tearDownSuite') return needsTrait('A class-level tearDown');
  if (kind === 'invokeTest') {
    const why = whyInvokeTestStays(hook, inputs.catalog);
    return why ? ['custom-lifecycle', `Its ${hook.name} ${why}.`] : needsTrait(`Overriding ${hook.name}`);
  }
  if (!kind?.endsWith('Completion')) return undefined;
  if (!suite.isAlone) return ['custom-lifecycle', `${hook.name}(completion:) is part of a class hierarchy.`];
  return kind === 'tearDownCompletion' ? needsTrait('tearDown(completion:)') : undefined;
}

/** A copy that an earlier run made of a base class is the user's code now. Only methods can be added to it, in an extension. */
function blockWhatTwinLacks(suite: Suite, { obstacles, forms, counterpartOf }: Analysis): void {
  const { twin } = suite;
  if (!twin) return;
  const lacks = (unit: Unit, what: string): void =>
    obstacles.blockAt(
      unit,
      unit.declaration,
      'shared-class',
      `${twin.name}, the Swift Testing copy of ${suite.name}, lacks ${what}.`,
    );
  for (const member of suite.members) {
    const isFixed = member.declaration.isStored || overrideFamily(member).length > 1;
    if (isFixed && !member.declaration.has('override') && !member.name.includes('allTests') && !counterpartOf(member))
      lacks(member, member.name);
  }
  if (suite.parent) return;
  if (twinRegistersTeardown(suite) && !forms.usesTrait(suite))
    obstacles.blockAt(
      suite.unit,
      suite.unit.declaration,
      'needs-newer-swift',
      `${twin.name} was written for Swift 6.1.`,
    );
  const calledByTwin = [...SET_UP_HOOKS, ...(forms.usesTrait(suite) ? TEAR_DOWN_HOOKS : [])];
  for (const subclass of suite.withDescendants.filter((one) => !one.twin)) {
    const hook = calledByTwin.find(
      (kind) => activeHooks(subclass, kind).length > 0 && twin.ownMembers(kind).length === 0,
    );
    if (hook) lacks(subclass.unit, `${hook}()`);
    if (twin.ownMembers(SCOPE).length > 0) continue;
    for (const unit of [subclass.unit, ...subclass.members]) if (forms.needsTestScope(unit)) lacks(unit, `a ${SCOPE}`);
  }
}

/** A `testScope` runs its blocks and checks its expectations in one step, and the teardown belongs between the two. */
function blockWaitsAfterBlocks(suite: Suite, analysis: Analysis): void {
  const { forms, expectations, obstacles } = analysis;
  if (!forms.writesTestScope(suite.unit) || !finishesScopeLast(suite, analysis)) return;
  const [hook = suite.unit] = familyHooks(suite, ...TEAR_DOWN_HOOKS);
  const why = reason(
    'needs-newer-swift',
    'Teardown blocks before a teardown that waits need the trait of Swift 6.1.',
    hook.location,
  );
  for (const run of suite.runs)
    if ([suite.unit, ...run.methods].some((unit) => expectations.addsTeardownBlock(unit))) obstacles.keep(run, why);
}

export function blockUnmovableHooks(suite: Suite, analysis: Analysis): void {
  for (const hook of suite.members.filter((member) => hookOf(member) && !isIdleHook(member))) {
    const objection = objectionTo(hook, suite, analysis);
    if (objection) analysis.obstacles.blockAt(hook, hook.declaration, ...objection);
  }
  blockWhatTwinLacks(suite, analysis);
  blockWaitsAfterBlocks(suite, analysis);
}
