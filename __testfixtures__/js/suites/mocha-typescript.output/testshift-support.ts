// Support for tests moved by testshift, which rewrites this file to hold just what they use.
// @ts-nocheck

type CallbackTest<Values extends unknown[]> = (done: (error?: unknown) => void, ...values: Values) => unknown;

/** Makes a test of a function that ends by calling `done`. An error fails it, and so does a second call. */
function withDone<Values extends unknown[]>(
  body: CallbackTest<Values>,
  { isLenient = false, endsAtDone = false } = {},
): (...values: Values) => Promise<void> {
  const repeated = new Error('done() was called more than once');
  // It has no parameters, because the runners go by those to decide what they pass.
  return async function () {
    const { process } = globalThis as any;
    const outcomes: unknown[] = [];
    let isOver = false;
    let finish = () => {};
    const finished = new Promise<void>((resolve) => (finish = resolve));
    const done = (error?: unknown) => {
      if (outcomes.length > 0 && isLenient) return;
      // The test has its verdict by now, but a rejection that nothing handles still fails the run.
      if (outcomes.length > 0 && isOver) Promise.reject(Object.assign(repeated, { cause: error }));
      outcomes.push(error);
      finish();
    };
    const onUncaught = (error: unknown) => {
      // The first listener is the runner's.
      if (!isLenient || process.listenerCount('uncaughtException') < 2) done(error);
    };
    if (process) process.once('uncaughtExceptionMonitor', onUncaught);
    try {
      await Promise.all([body(done, ...(Array.from(arguments) as Values)), finished]);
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

export { withDone };
