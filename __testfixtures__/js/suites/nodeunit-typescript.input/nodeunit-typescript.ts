interface Test {
  ok(value: unknown): void;
  strictEqual(actual: unknown, expected: unknown): void;
  done(error?: Error): void;
}

export function firstPasses(test: Test): void {
  test.ok([1].length);
  test.done();
}

export const timers = {
  laterFails: (test: Test) => {
    setTimeout(() => {
      test.strictEqual('a', 'b');
      test.done();
    }, 1);
  },
};
