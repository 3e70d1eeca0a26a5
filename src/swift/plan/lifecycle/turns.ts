// Which suites have to keep the others waiting, and by what means.
import { memoize } from '../../collections.js';
import { CLASS_HOOKS, SET_UP_HOOKS, TEAR_DOWN_HOOKS } from '../../index/hook-kinds.js';
import type { Suite } from '../../index/model.js';
import type { LinkedModule } from '../../index/modules.js';
import { semanticsOf } from '../../index/semantics.js';
import { isFolder } from '../../project/module.js';
import { LOCK, TRAIT, TURN } from '../../support/names.js';
import { seemsToSuspend } from '../../syntax/skim-tests.js';
import { hasSwift } from '../inputs.js';
import { twinMentions } from './forms.js';
import { inheritedHooks } from './hooks.js';
import { needsNSObject, selfEscapes } from './instance.js';
import type { WithTeardown } from './teardown.js';

/**
 * How a suite keeps others waiting: through its `trait`, through a property that is its `token` while the instance
 * lives, or through a `lock` that `init` takes and each test releases.
 */
export type TurnTaking = 'trait' | 'token' | 'lock';

const TAKES_TURNS = [TRAIT, LOCK, TURN];

/** SwiftPM runs all of a package's test targets in one process. Xcode gives each a process of its own. */
export function sharesProcess(one: LinkedModule, other: LinkedModule): boolean {
  return one === other || (!one.isAppleOnly && !other.isAppleOnly && one.home === other.home);
}

/** Whether the test plans and schemes of every target that compiles the suite run one test at a time. */
export function runsSerially({ unit }: Suite): boolean {
  const targets = unit.file.targets.filter((target) => !isFolder(target));
  return targets.length > 0 ? targets.every((target) => target.runsSerially) : unit.module.runsSerially;
}

/**
 * XCTest ran one test at a time. Tests that each run in one piece on the main actor still do. Once any test of a
 * process can suspend, all its suites take turns, since any of them could run in the gap.
 */
export class Turns {
  constructor(private readonly plan: WithTeardown) {}

  readonly of = memoize((suite: Suite): TurnTaking | undefined => {
    const { root } = suite;
    if (suite !== root) return this.of(root);
    if (twinMentions(root, LOCK)) return 'lock';
    if (twinMentions(root, TURN)) return 'token';
    if (!root.withDescendants.some((one) => !runsSerially(one) && this.mayOverlap(one.unit.module))) return undefined;
    if (hasSwift(root.unit.module, 1)) return 'trait';
    // A copy that an earlier run made cannot be given an async `init`.
    if (root.twin) return undefined;
    const family = root.withDescendants;
    const mayBeRetained = (one: Suite): boolean =>
      this.plan.teardownOf(one).escapes || this.plan.isPlain(one.unit) || needsNSObject(one, this.plan);
    // A subclass that moves later has to live with what its base class is given now.
    const mayEscapeLater =
      !root.isAlone &&
      selfEscapes(
        family.flatMap(({ members }) => members),
        this.plan.forms,
        semanticsOf(this.plan.inputs.catalog),
      );
    return mayEscapeLater || family.some(mayBeRetained) ? 'lock' : 'token';
  });

  /** Whether the suite takes its turn in `init`, which makes that async. */
  isTakenInInit(suite: Suite): boolean {
    return this.of(suite) === 'token' || this.of(suite) === 'lock';
  }

  /** Whether, without turns, another suite's test could start while one of this suite's is under way. */
  hasCompany(suite: Suite): boolean {
    return !runsSerially(suite) && this.hasSeveralSuites(suite.unit.module);
  }

  private readonly hasSeveralSuites = memoize((module: LinkedModule): boolean => {
    const { units, suites, sources } = this.plan.inputs.project;
    return (
      // A suite that stays now may move later, and this one cannot be given a turn then.
      suites.filter(({ unit, runs }) => runs.length > 0 && sharesProcess(unit.module, module)).length > 1 ||
      units.some((unit) => unit.mentions('@Suite') && sharesProcess(unit.module, module)) ||
      sources.neighbours().some((file) => sharesProcess(file.module, module))
    );
  });

  /** Tests that have yet to move count too, so that moving file by file gives what one run would. */
  private readonly mayOverlap = memoize((module: LinkedModule): boolean => {
    const { settings, project } = this.plan.inputs;
    if (!settings.takeTurns || !this.hasSeveralSuites(module)) return false;
    return (
      !settings.mainActor ||
      project.units.some((unit) => unit.mentions(...TAKES_TURNS) && sharesProcess(unit.module, module)) ||
      this.suitesBeside(module).some((suite) => this.suspends(suite)) ||
      this.suitesBeside(module).some((suite) => this.leavesWorkToTrait(suite)) ||
      project.sources
        .neighbours()
        .some((file) => sharesProcess(file.module, module) && seemsToSuspend(file.text, TAKES_TURNS))
    );
  });

  private readonly suitesBeside = memoize((module: LinkedModule): Suite[] =>
    this.plan.inputs.project.suites.filter(
      ({ unit, runs }) => sharesProcess(unit.module, module) && runs.some((run) => !this.plan.obstacles.against(run)),
    ),
  );

  private suspends(suite: Suite): boolean {
    const { awaiting, obstacles } = this.plan;
    const tests = suite.runs.filter((run) => !obstacles.against(run)).flatMap(({ methods }) => methods);
    return [...tests, ...inheritedHooks(suite, ...SET_UP_HOOKS, ...TEAR_DOWN_HOOKS)].some(
      ({ declaration }) =>
        awaiting.isAsync(declaration) || declaration.has('nonisolated') || declaration.parameters.length > 0,
    );
  }

  /** The trait runs teardown in a step of its own, and state that lasts from test to test needs the whole turn. */
  private leavesWorkToTrait(suite: Suite): boolean {
    const { forms, state } = this.plan;
    return (
      forms.usesTrait(suite) &&
      (inheritedHooks(suite, ...CLASS_HOOKS).length > 0 ||
        state.orderedRuns(suite).length > 0 ||
        this.plan.teardownOf(suite).needsTrait)
    );
  }
}
