// The functions of the generated set-up file, which does around each test file what the old runner did once.
// testshift copies those that a project needs, and gives them a `runner` and a `require` as these lines do.
import { createRequire } from 'node:module';
import * as runner from 'vitest';

const require = createRequire(import.meta.url);

/** Takes back a variable that the runner has set, and that the code under test reads. */
export function unset(name, value) {
  if (process.env[name] === value) delete process.env[name];
}

/** Loads the old runner's entry point for what it sets up, without the tests that it lists. */
export function requireWithout(entry, tests) {
  const paths = tests.map((test) => require.resolve(test));
  for (const path of paths) require.cache[path] = { id: path, filename: path, loaded: true, exports: {} };
  const exported = require(entry);
  for (const path of paths) delete require.cache[path];
  return exported;
}

/** Keeps the hook of Babel 6 away from the generated support code, whose syntax is too new for it. */
export function spareCjsFiles() {
  require.extensions['.cjs'] ??= require.extensions['.js'];
}

/** Some tests start another test runner, which leaves its own globals behind for the next file. */
export function restoreGlobals() {
  for (const name of ['describe', 'it', 'test', 'expect', 'beforeAll', 'beforeEach', 'afterEach', 'afterAll']) {
    globalThis[name] = runner[name];
  }
}

/** Fails a test that leaves a new global behind. */
export function failOnLeaks(allowed = /^$/) {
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
export function rootHooks(file, { runsOnce = false } = {}) {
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

/** A fake clock that a file leaves on would stop the runner. It is put away after the file, and back for the next. */
export function shelveFakeClock() {
  const timers =
    'setTimeout clearTimeout setInterval clearInterval setImmediate clearImmediate queueMicrotask Date performance';
  const places = [...timers.split(' ').map((name) => [globalThis, name]), [process, 'nextTick'], [process, 'hrtime']];
  const read = () => places.map(([owner, name]) => owner[name]);
  const put = (values) =>
    places.forEach(([owner, name], index) => owner[name] === values[index] || (owner[name] = values[index]));
  const key = Symbol.for('fake clock');
  const shelf = globalThis[key] || (globalThis[key] = { real: read() });
  runner.beforeAll(() => {
    if (shelf.left) put(shelf.left);
  });
  runner.afterAll(() => {
    shelf.left = read();
    put(shelf.real);
  });
}
