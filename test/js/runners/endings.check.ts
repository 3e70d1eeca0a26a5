import { join } from 'node:path';
import { expect, test } from 'vitest';
import { migrate, write } from '../../../src/index.js';
import { type Tree, writeTree } from '../../support/files.js';
import { node, packages, runnerFolder, type Target } from './run.js';

/** Migrates a project, and runs it as its script would. */
async function runMigrated(input: Tree, target: Target) {
  const folder = runnerFolder();
  writeTree(folder, { 'package.json': '{ "scripts": { "test": "mocha" } }', ...input });
  await write(await migrate({ cwd: folder, target }));
  const { status, stdout, stderr } = node(
    folder,
    target === 'vitest' ? [join(packages, 'vitest/vitest.mjs'), 'run'] : [join(packages, 'jest/bin/jest.js')],
  );
  return { status, output: stdout + stderr };
}

const targets = ['vitest', 'jest'] as const;

test.each(targets)(
  'under %s, a second `done` fails the run after its test is over, even if it is caught',
  async (target) => {
    const { status, output } = await runMigrated(
      {
        'test/a.js': `let again;
it('ends', (done) => {
  again = done;
  setImmediate(done);
});
it('ends the other one', async () => {
  try { again(); } catch {}
  await new Promise((resolve) => setImmediate(resolve));
});
`,
      },
      target,
    );
    expect(output).toContain('done() was called more than once');
    expect(status).toBe(1);
  },
);

test.each(targets)('under %s, suites that turn out to be empty leave the run green', async (target) => {
  const { status, output } = await runMigrated(
    {
      'test/a.js':
        "describe('plugins', () => {\n  before(() => {});\n  if (process.env.PLUGINS) it('loads', () => {});\n});\n",
      'test/b.js': "it('runs', () => {});\n",
    },
    target,
  );
  expect(status, output).toBe(0);
});

test('a fake clock that one file leaves on is still on for the next, and the run ends', async () => {
  const { status, output } = await runMigrated(
    {
      'test/a.js': `function useFakeTimers() {
  globalThis.setImmediate = process.nextTick = globalThis.queueMicrotask = function fake() {};
}
it('stops the clock', useFakeTimers.bind(null));
`,
      'test/b.js': "it('finds it stopped', () => require('assert').equal(setImmediate.name, 'fake'));\n",
    },
    'vitest',
  );
  expect(status, output).toBe(0);
});
