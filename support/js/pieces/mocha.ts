// For what came from Mocha.
import { withDone } from './callbacks.js';

/** Runs a function as Mocha did: on the suite's shared data, and with `done` if it takes a parameter. */
export function mochaStyle(body: any, context: unknown = {}): any {
  if (typeof body !== 'function') return undefined;
  if (body.length > 0) return withDone((done) => body.call(context, done));
  return async () => {
    await body.call(context);
  };
}

/** One of Vitest's tests, as Mocha described it. */
export function mochaTest(task: any) {
  const titles: string[] = [];
  for (let one = task; one; one = one.suite) titles.unshift(one.name);
  const states: Record<string, string> = { pass: 'passed', fail: 'failed', skip: 'pending' };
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
