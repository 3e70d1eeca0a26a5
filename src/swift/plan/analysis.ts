// What is worked out once, before the choice of which tests move.
import type { Unit } from '../index/model.js';
import type { Inputs, Obstacles } from './inputs.js';
import type { Actors } from './lifecycle/actors.js';
import type { LifecycleForms } from './lifecycle/forms.js';
import type { SharedState } from './lifecycle/shared-state.js';
import type { Skips } from './lifecycle/skips.js';
import type { Awaiting } from './waiting/awaiting.js';
import type { Expectations } from './waiting/expectations.js';

/** What is known before it is settled which tests move. */
export interface Analysis {
  inputs: Inputs;
  obstacles: Obstacles;
  awaiting: Awaiting;
  actors: Actors;
  expectations: Expectations;
  forms: LifecycleForms;
  skips: Skips;
  state: SharedState;
  counterpartOf(unit: Unit): Unit | undefined;
}
