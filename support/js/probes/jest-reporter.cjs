// Notes Jest's tests.
'use strict';
const { note } = require('./log.cjs');

module.exports = class {
  onRunStart() {
    note({ event: 'begin' });
  }

  onTestResult({ path: place }, { testResults, testExecError, failureMessage }) {
    process.stdout.write('.');
    if (testExecError) {
      const message = (failureMessage ?? testExecError.message).replace(/^\s*● Test suite failed to run/, '');
      note({ event: testResults.length === 0 ? 'unloaded' : 'stray', place, message });
    }
    for (const { ancestorTitles, title, status, duration, failureMessages } of testResults) {
      const verdict = status === 'passed' || status === 'failed' ? status : 'skipped';
      const result = { verdict, failures: failureMessages, milliseconds: duration ?? 0 };
      note({ event: 'end', titles: [...ancestorTitles, title], place, ...result });
    }
  }

  onRunComplete() {
    note({ event: 'finish' });
  }
};
