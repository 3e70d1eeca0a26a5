// Support for tests moved by testshift, which rewrites this file to hold just what they use.
/* eslint-disable */
'use strict';

/** Runs a callback test. It fails if it or a callback throws, if `done` gets an error, or if `done` is called twice. */
function withDone(body) {
  const outcomes = [];
  let done = () => {};
  const finished = new Promise((resolve) => {
    done = (error) => {
      outcomes.push(error);
      resolve();
    };
  });
  const result = body(done);
  const { process } = globalThis;
  process?.once('uncaughtExceptionMonitor', done);
  return Promise.all([result, finished]).then(() => {
    process?.off('uncaughtExceptionMonitor', done);
    if (outcomes[0]) throw outcomes[0];
    if (outcomes.length > 1) throw outcomes[1] || new Error('done() was called more than once');
  });
}

module.exports = { withDone };
