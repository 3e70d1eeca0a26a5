// Support for tests moved by testshift, which rewrites this file to hold just what they use.
'use strict';

/** Runs a callback test. It fails if it throws, if `done` gets an error, or if `done` is called twice. */
function withDone(body) {
  const outcomes = [];
  let finish;
  const finished = new Promise((resolve) => {
    finish = resolve;
  });
  const result = body((error) => {
    outcomes.push(error);
    finish();
  });
  return Promise.all([result, finished]).then(() => {
    if (outcomes[0]) throw outcomes[0];
    if (outcomes.length > 1) throw outcomes[1] || new Error('done() was called more than once');
  });
}

module.exports = { withDone };
