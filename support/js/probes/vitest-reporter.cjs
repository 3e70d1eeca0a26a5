// Notes Vitest's tests. Its own JSON report leaves out unhandled errors.
'use strict';
const { join } = require('node:path');
const { note, settings, textOf } = require('./log.cjs');

const verdicts = { pass: 'passed', fail: 'failed', skip: 'skipped', todo: 'skipped' };
const failuresOf = (task) => (task.result?.errors ?? []).map(textOf);

function noteTests(suite, titles, place) {
  if (suite.tasks.length > 0) for (const message of failuresOf(suite)) note({ event: 'stray', place, message });
  for (const task of suite.tasks) {
    if (task.tasks) noteTests(task, [...titles, task.name], place);
    else {
      const verdict = verdicts[task.result?.state ?? task.mode] ?? 'crashed';
      const result = { verdict, failures: failuresOf(task), milliseconds: task.result?.duration };
      note({ event: 'end', titles: [...titles, task.name], place, ...result });
    }
  }
}

module.exports = class {
  onInit(vitest) {
    this.vitest = vitest;
    note({ event: 'begin' });
    // The command line can name neither files outside `include` nor set-up files.
    for (const { config } of vitest.projects) {
      if (settings.include) config.include = settings.include;
      if (!settings.wiredLimit) continue;
      config.setupFiles.unshift(join(__dirname, 'vitest-wires.mjs'));
      config.testTimeout = settings.wiredLimit;
    }
  }

  /** Signs of life. Printing each failure can take longer than the run. */
  onTaskUpdate() {
    process.stdout.write('.');
  }

  onTestRunEnd() {
    const { state } = this.vitest;
    if (this.hasEnded) return;
    this.hasEnded = true;
    for (const file of state.getFiles()) {
      const [message] = failuresOf(file);
      if (file.tasks.length === 0 && message) note({ event: 'unloaded', place: file.filepath, message });
      noteTests(file, [], file.filepath);
    }
    for (const error of state.getUnhandledErrors())
      note({ event: 'stray', place: error.VITEST_TEST_PATH ?? '', message: textOf(error) });
    note({ event: 'finish' });
  }

  /** What Vitest called the end of a run before version 3. */
  onFinished() {
    this.onTestRunEnd();
  }
};
