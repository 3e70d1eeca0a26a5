// Support for tests moved by testshift, which rewrites this file to hold just what they use.
'use strict';

/** Makes a test of a function that ends by calling `done`. An error fails it, and so does a second call. */
function withDone(
  body,
  { isLenient = false, endsAtDone = false } = {},
) {
  const repeated = new Error('done() was called more than once');
  // It has no parameters, because the runners go by those to decide what they pass.
  return async function () {
    const { process } = globalThis;
    const outcomes = [];
    let isOver = false;
    let finish = () => {};
    const finished = new Promise((resolve) => (finish = resolve));
    const done = (error) => {
      if (outcomes.length > 0 && isLenient) return;
      // The test has its verdict by now, but a rejection that nothing handles still fails the run.
      if (outcomes.length > 0 && isOver) Promise.reject(Object.assign(repeated, { cause: error }));
      outcomes.push(error);
      finish();
    };
    const onUncaught = (error) => {
      // The first listener is the runner's.
      if (!isLenient || process.listenerCount('uncaughtException') < 2) done(error);
    };
    if (process) process.once('uncaughtExceptionMonitor', onUncaught);
    try {
      await Promise.all([body(done, ...Array.from(arguments)), finished]);
    } catch (error) {
      if (!endsAtDone || outcomes.length === 0) throw error;
    } finally {
      isOver = true;
      if (process) process.off('uncaughtExceptionMonitor', onUncaught);
    }
    if (outcomes[0]) throw outcomes[0];
    if (outcomes.length > 1) throw outcomes[1] || repeated;
  };
}

/** Makes a test of a function that ends by calling `done`. Only the first call counts, and it may catch uncaught errors. */
function untilDone(body) {
  return withDone(body, { isLenient: true });
}

module.exports = { untilDone };
