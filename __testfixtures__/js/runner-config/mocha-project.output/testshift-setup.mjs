// Written by testshift: what the old runner did around the tests.
/* eslint-disable */
import { createRequire } from 'node:module';
import * as runner from 'vitest';

const require = createRequire(import.meta.url);

unset('NODE_ENV', 'test');
rootHooks('./test/hooks.js', { runsOnce: true })(require('./test/hooks.js'));
failOnLeaks();

/** Takes back a variable that the runner has set, and that the code under test reads. */
function unset(name, value) {
  if (process.env[name] === value) delete process.env[name];
}

/** Fails a test that leaves a new global behind. */
function failOnLeaks(allowed = /^$/) {
  let known = [];
  runner.beforeEach(() => {
    known = Object.keys(globalThis);
  });
  runner.afterEach(() => {
    const leaked = Object.keys(globalThis).filter(
      (name) => !known.includes(name) && !/^__vi/i.test(name) && !allowed.test(name),
    );
    if (leaked.length > 0) throw new Error('Leaked globals: ' + leaked.join(', '));
  });
}

/**
 * Notes the hooks that a file declares for Mocha while it loads. The function that it returns takes the file's exports,
 * and runs all of its hooks around the current test file. With `runsOnce`, a hook for all tests runs only the first time.
 */
function rootHooks(file, { runsOnce = false } = {}) {
  const kinds = { before: 'beforeAll', after: 'afterAll', beforeEach: 'beforeEach', afterEach: 'afterEach' };
  Object.assign(kinds, {
    suiteSetup: 'beforeAll',
    suiteTeardown: 'afterAll',
    setup: 'beforeEach',
    teardown: 'afterEach',
  });
  const context = (globalThis[Symbol.for('root hooks: this')] ??= { timeout() {}, slow() {}, retries() {} });
  const noted = (globalThis[Symbol.for('root hooks')] ??= {});
  const isNew = !noted[file];
  const hooks = (noted[file] ??= []);
  const hidden = Object.keys(kinds).map((name) => [name, globalThis[name]]);
  for (const [name, kind] of Object.entries(kinds)) {
    globalThis[name] = (...values) => isNew && hooks.push({ kind, body: values.at(-1) });
  }
  return ({ mochaHooks, mochaGlobalSetup, mochaGlobalTeardown }) => {
    for (const [name, value] of hidden) {
      if (value) globalThis[name] = value;
      else delete globalThis[name];
    }
    const exported = [
      ['beforeAll', mochaGlobalSetup],
      ...Object.entries((typeof mochaHooks === 'function' ? mochaHooks() : mochaHooks) ?? {}),
      ['afterAll', mochaGlobalTeardown],
    ];
    for (const [kind, bodies] of isNew ? exported : [])
      hooks.push(...[bodies ?? []].flat().map((body) => ({ kind, body })));
    const isReversed = ({ kind }) => kind.startsWith('after') && 'vi' in runner;
    for (const hook of [...hooks.filter((one) => !isReversed(one)), ...hooks.filter(isReversed).reverse()]) {
      const { kind, body } = hook;
      runner[kind](async () => {
        if (runsOnce && kind === 'beforeAll' && hook.hasRun) return;
        hook.hasRun = true;
        const name = runner.expect.getState().currentTestName;
        context.currentTest = name && { title: name.split(' > ').at(-1), fullTitle: () => name.replaceAll(' > ', ' ') };
        if (body.length === 0) await body.call(context);
        else await new Promise((resolve, reject) => body.call(context, (error) => (error ? reject(error) : resolve())));
      }, 120_000);
    }
  };
}
