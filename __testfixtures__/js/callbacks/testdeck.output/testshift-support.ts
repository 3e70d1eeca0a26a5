// Support for tests moved by testshift, which rewrites this file to hold just what they use.

/** Runs a callback test. It fails if it throws, if `done` gets an error, or if `done` is called twice. */
function withDone(body: (done: (error?: unknown) => void) => unknown): Promise<void> {
  const outcomes: unknown[] = [];
  let finish: () => void;
  const finished = new Promise<void>((resolve) => {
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

export { withDone };
