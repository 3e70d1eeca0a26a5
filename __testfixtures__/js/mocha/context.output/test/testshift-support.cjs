// Support for tests moved by testshift, which rewrites this file to hold just what they use.
'use strict';

/** One of Vitest's tests, as Mocha described it. */
function mochaTest(task) {
  const titles = [];
  for (let one = task; one; one = one.suite) titles.unshift(one.name);
  const states = { pass: 'passed', fail: 'failed', skip: 'pending' };
  const result = task.result || {};
  const state = states[result.state];
  return {
    title: task.name,
    file: task.file.filepath,
    state,
    err: (result.errors || [])[0],
    titlePath: () => titles,
    fullTitle: () => titles.join(' '),
    isPassed: () => state === 'passed',
    isFailed: () => state === 'failed',
  };
}

module.exports = { mochaTest };
