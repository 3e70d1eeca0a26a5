// What the probes share: their settings, and the log that src/verify/js/recording.ts reads.
'use strict';
const { openSync, writeSync } = require('node:fs');

// Tests may replace any global.
const { stringify } = JSON;
const settings = JSON.parse(process.env.TESTSHIFT_PROBE);
const file = openSync(settings.log, 'a');

// Tests may start a test runner of their own, in this process or in another. Only the outermost one counts.
const state = { isNested: 'TESTSHIFT_RECORDING' in process.env, runner: undefined, hasFailed: false };

function claims(runner) {
  if (!state.isNested && state.runner === undefined) {
    state.runner = runner;
    process.env.TESTSHIFT_RECORDING = '1';
  }
  return state.runner === runner;
}

function note(entry) {
  state.hasFailed ||= entry.verdict === 'failed' || entry.event === 'stray' || entry.event === 'unloaded';
  writeSync(file, `${stringify(entry)}\n`);
}

const textOf = (error) => String(error?.message || error);

module.exports = { claims, note, settings, state, textOf };
