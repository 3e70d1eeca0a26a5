import { dialectRules } from '../../src/js/dialects/rules.js';
import type { Rule } from '../../src/js/rule-kit.js';
import { assertions } from './assertions.js';
import { callbacks } from './callbacks.js';
import { fixtureClass } from './fixture-class.js';
import { idioms } from './idioms.js';
import { modules } from './modules.js';
import { oldRunner } from './old-runner.js';
import { parameterize } from './parameterize.js';
import { params } from './params.js';
import { rename } from './rename.js';
import { runnerConfig } from './runner-config.js';
import { sharedThis } from './shared-this.js';
import { split } from './split.js';
import { state } from './state.js';
import { suites } from './suites.js';
import { testObject } from './test-object.js';

export const jsRules: Rule[] = [
  split,
  // `idioms` changes what `assertions` writes, and what that leaves of `this` decides the next three.
  idioms,
  assertions,
  parameterize,
  // A suite gets a fixture class only where `state` found no way to do without.
  state,
  fixtureClass,
  sharedThis,
  // The rest are independent, since no text is put together until every rule has run.
  params,
  callbacks,
  testObject,
  rename,
  suites,
  // These write what the rules above have settled for each test.
  ...dialectRules,
  modules,
  oldRunner,
  runnerConfig,
];
