import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { migrate, write } from '../../../src/index.js';
import { type Tree, writeTree } from '../../support/files.js';
import { listFixtures } from '../../support/fixtures.js';
import { node, packages, runnerFolder, type Target } from './run.js';

type Result = { title: string; status: string; failureMessages: string[] };

/** Migrates a project, and runs the new runner with nothing but the configuration that was written. */
async function runMigrated(input: Tree, target: Target): Promise<Result[]> {
  const folder = runnerFolder();
  writeTree(folder, input);
  await write(await migrate({ cwd: folder, target }));
  const report = '--outputFile=report.json';
  node(
    folder,
    target === 'vitest'
      ? [join(packages, 'vitest/vitest.mjs'), 'run', '--reporter=json', report]
      : [join(packages, 'jest/bin/jest.js'), '--json', report],
  );
  const { testResults } = JSON.parse(readFileSync(join(folder, 'report.json'), 'utf8'));
  return testResults.flatMap(
    ({ name, message, assertionResults }: { name: string; message: string; assertionResults: Result[] }) => {
      expect(assertionResults, `${name}: ${message}`).not.toEqual([]);
      return assertionResults;
    },
  );
}

const projects = listFixtures('js').filter(({ rule }) => rule === 'runner-config');

test.each(projects)('$name ends as its titles say, under its own configuration', async ({ input }) => {
  const titles = Object.values(input).flatMap((text) => text.match(/[\w ]+(Passes|Fails)\b/g) ?? []);
  const results = await runMigrated(input, 'vitest');
  expect(results.map(({ title, status }) => [title, status]).sort()).toEqual(
    titles.map((title) => [title, title.endsWith('Fails') ? 'failed' : 'passed']).sort(),
  );
});

test.each([
  [
    'a rejection that is handled late passes',
    'const late = Promise.reject(1); setTimeout(() => late.catch(() => done()));',
    0,
  ],
  ['a second done fails the run', "done(); setTimeout(() => done(new Error('late')));", 1],
])('as under Mocha 11, %s', async (_, body, status) => {
  const folder = runnerFolder();
  writeTree(folder, {
    'package.json': '{ "scripts": { "test": "mocha" }, "devDependencies": { "mocha": "^11.0.0" } }',
    'test/a.js': `it('first', (done) => {\n  ${body}\n});\nit('waits', (done) => {\n  setTimeout(done, 50);\n});\n`,
  });
  await write(await migrate({ cwd: folder }));
  expect(spawnSync(process.execPath, [join(packages, 'vitest/vitest.mjs'), 'run'], { cwd: folder }).status).toBe(
    status,
  );
});

test("Jest runs Mocha's root hooks and set-up files", async () => {
  const results = await runMigrated(
    {
      'package.json': '{ "scripts": { "test": "mocha -r ./ready.js" } }',
      'ready.js': 'global.steps = [];',
      'test/all.js': "beforeEach(function (done) {\n  steps.push('hook');\n  done();\n});\n",
      'test/one.js': "it('follows the hook', () => {\n  require('assert').deepEqual(steps, ['hook']);\n});\n",
    },
    'jest',
  );
  expect(results).toMatchObject([{ title: 'follows the hook', status: 'passed' }]);
});

test.each(['vitest', 'jest'] as const)('under %s, every failure shows both values', async (target) => {
  const values = 'var found = Math.max(4711), wanted = Math.max(4712);\n';
  const pairs = ['equal(found, wanted)', 'strictEqual(found, wanted)', 'deepEqual([found], [wanted])'];
  const nodeunit = (body: string, index: number) =>
    `exports.t${index} = function (test) {\n  ${body};\n  test.done();\n};\n`;
  const qunit = (pair: string) => `QUnit.test('${pair}', function (assert) {\n  assert.${pair};\n});\n`;
  const results = await runMigrated(
    {
      'package.json': '{}',
      'nodeunit.test.js':
        values +
        [...pairs.map((pair) => `test.${pair}`), ...pairs.map((pair) => `[test][0].${pair}`), 'test.ok(1)']
          .map(nodeunit)
          .join(''),
      'qunit.test.js':
        values + [...pairs, 'propEqual([found], [wanted])', 'closeTo(found, wanted, 0.1)'].map(qunit).join(''),
    },
    target,
  );
  const firstLines = results.flatMap(({ failureMessages }) => failureMessages.map((text) => text.split(/^\s+at /m)[0]));
  expect(firstLines).toHaveLength(11);
  for (const message of firstLines) expect(message).toMatch(/4711[^]*4712|4712[^]*4711/);
});
