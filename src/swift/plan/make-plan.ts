import { memoize } from '../collections.js';
import { byName, type Suite } from '../index/model.js';
import { reason } from '../reasons.js';
import { HELPERS_PROTOCOL } from '../support/names.js';
import type { Analysis } from './analysis.js';
import { type Inputs, Obstacles } from './inputs.js';
import { Actors } from './lifecycle/actors.js';
import { LifecycleForms } from './lifecycle/forms.js';
import { blockUnmovableHooks } from './lifecycle/hook-obstacles.js';
import { Lifecycle } from './lifecycle/lifecycle.js';
import { SharedState } from './lifecycle/shared-state.js';
import { Skips } from './lifecycle/skips.js';
import { findObstacles } from './moves/class-obstacles.js';
import { blockUnreadableUses } from './moves/control.js';
import { Locations } from './moves/locations.js';
import type { Moves } from './moves/moves.js';
import { counterpartOf } from './moves/reach.js';
import { Naming } from './names/naming.js';
import { Errors } from './operands/errors.js';
import type { Plan } from './plan.js';
import { Awaiting } from './waiting/awaiting.js';
import { Expectations } from './waiting/expectations.js';

function blockUnorderable(suite: Suite, { state, obstacles }: Analysis): void {
  const runs = state.orderedRuns(suite);
  const methods = runs.flatMap((run) => run.methods);
  const places = new Set(methods.map((method) => `${method.owner?.declaration.start} ${method.conditions.join()}`));
  const isSpread = new Set(methods.map(({ file }) => file)).size > 1 || runs.some(({ isInherited }) => isInherited);
  if (!isSpread && (places.size < 2 || !state.needsReordering(suite))) return;
  const message = `Tests of ${suite.name} share state, and are declared in several places.`;
  for (const run of runs) obstacles.keep(run, reason('test-order', message, suite.unit.location));
}

export function examine(inputs: Inputs): Analysis {
  const obstacles = new Obstacles();
  const helpers = byName(inputs.project.types.extensionsOf(HELPERS_PROTOCOL)?.members ?? []);
  const counterpart = memoize((unit: Suite['unit']) => counterpartOf(unit, (name) => helpers.get(name) ?? []));
  findObstacles(inputs, obstacles);
  blockUnreadableUses(inputs, obstacles);
  const skips = new Skips(inputs, obstacles);
  const awaiting = new Awaiting(inputs, obstacles, counterpart);
  const state = new SharedState(inputs, obstacles);
  const expectations = new Expectations(inputs);
  const analysis = {
    inputs,
    obstacles,
    awaiting,
    actors: new Actors(inputs, awaiting, obstacles),
    skips,
    state,
    expectations,
    forms: new LifecycleForms(inputs, expectations),
    counterpartOf: counterpart,
  };
  for (const suite of inputs.project.suites) {
    blockUnorderable(suite, analysis);
    blockUnmovableHooks(suite, analysis);
  }
  return analysis;
}

function decide(analysis: Analysis): Plan {
  const { inputs, skips, awaiting, expectations } = analysis;
  const lifecycle = new Lifecycle(analysis);
  const moves: Moves = lifecycle;
  const [errors, locations, naming] = [new Errors(inputs), new Locations(moves), new Naming(lifecycle)];
  return { inputs, moves, lifecycle, skips, awaiting, expectations, errors, locations, naming };
}

/** Plans, and plans again for as long as a plan shows something more that has to stay. */
export function makePlan(analysis: Analysis): Plan {
  const plan = decide(analysis);
  const { obstacles } = analysis;
  // The teardown in a called test's body would run in the middle of its caller.
  const called = plan.moves.sides.moved.filter((run) => {
    if (run.isInherited || !run.methods.some(({ referrers }) => referrers.length > 0)) return false;
    const { finishesScope, hooks, endsTurn } = plan.lifecycle.epilogueOf(run);
    return finishesScope || endsTurn || hooks.length > 0;
  });
  for (const run of called) {
    obstacles.keep(
      run,
      reason(
        'called-test',
        'Another test calls it, and would run its teardown too early.',
        (run.methods[0] ?? run.suite.unit).location,
      ),
    );
  }
  const overtaken = plan.moves.sides.moved.filter(({ methods, suite }) =>
    methods.some((method) => plan.lifecycle.testIsolation.missesItsStep(method, suite)),
  );
  for (const run of overtaken) {
    const message = `The set-up of ${run.suite.name} leaves work on the main queue, which would run before the test.`;
    obstacles.keep(run, reason('queued-by-set-up', message, run.suite.unit.location));
  }
  const uninitializable = [...plan.moves.sides.modernSuites].filter((suite) => {
    if (suite.parent || !plan.lifecycle.layoutOf(suite).needsNSObject) return false;
    const { isAsync, throws } = plan.lifecycle.initOf(suite).effects;
    return isAsync || throws;
  });
  for (const suite of uninitializable) {
    const { unit } = suite;
    const id = plan.lifecycle.turns.isTakenInInit(suite) ? 'needs-newer-swift' : 'unsupported-class';
    obstacles.blockAt(
      unit,
      unit.declaration,
      id,
      `${unit.name} has to stay an NSObject, whose initializer cannot throw or await.`,
    );
  }
  return called.length + overtaken.length + uninitializable.length > 0 ? makePlan(analysis) : plan;
}
