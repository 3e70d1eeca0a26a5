// For a runner without `expect.soft`. The generated file imports `expect` from it.
declare const expect: any;

/** Like `expect`, but a failure is recorded and the test goes on, so that no `catch` can hide it. */
export function softExpect(actual: unknown, message?: unknown): any {
  const recording = (matchers: any): any =>
    new Proxy(matchers, {
      get(_, name) {
        if (name === 'not') return recording(matchers.not);
        return (...values: unknown[]) => {
          try {
            matchers[name](...values);
          } catch (error: any) {
            if (message) error.stack = String(message) + '\n' + error.stack;
            expect.getState().suppressedErrors.push(error);
          }
        };
      },
    });
  return recording(expect(actual));
}
