import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { testshift, tsxLoader } from '../support/cli.js';
import { readTree, writeTree } from '../support/files.js';
import { jsPackage, nodeunitSuite } from '../support/samples.js';
import { commitAll, git, scratch } from '../support/scratch.js';

const inCheckout = (path) => new URL(`../../${path}`, import.meta.url);
const readYaml = (path) => parse(readFileSync(inCheckout(path), 'utf8'));

describe('action.yml', () => {
  const action = readYaml('action.yml');

  /** A mock of GitHub's runner. In place of the install step, the action's folder leads to the source. */
  function runAction(workspace, given = {}) {
    const actionPath = scratch({
      'dist/src/cli/action.js': `import(${JSON.stringify(inCheckout('src/cli/action.ts'))});`,
    });
    const temporary = scratch({ summary: '', output: '' });
    const expand = (text) =>
      text.replace(/\$\{\{ inputs\.([\w-]+) \}\}/g, (_, name) => given[name] ?? action.inputs[name].default);
    const step = action.runs.steps.find(({ id }) => id === 'run');
    const { status, stdout } = spawnSync(step.shell, ['-eo', 'pipefail', '-c', expand(step.run)], {
      cwd: join(workspace, expand(step['working-directory'])),
      encoding: 'utf8',
      env: {
        PATH: process.env.PATH,
        NODE_OPTIONS: `--import ${tsxLoader}`,
        GITHUB_ACTION_PATH: actionPath,
        GITHUB_STEP_SUMMARY: join(temporary, 'summary'),
        GITHUB_OUTPUT: join(temporary, 'output'),
        RUNNER_TEMP: temporary,
        ...Object.fromEntries(Object.entries(step.env).map(([name, value]) => [name, expand(value)])),
      },
    });
    const { summary, output } = readTree(temporary);
    const stepOutputs = Object.fromEntries([...output.matchAll(/^(.+?)=(.*)$/gm)].map((match) => match.slice(1)));
    const outputs = Object.entries(action.outputs).map(([name, { value }]) => [
      name,
      stepOutputs[/^\$\{\{ steps\.run\.outputs\.([\w-]+) \}\}$/.exec(value)[1]],
    ]);
    return { status, stdout, summary, outputs: Object.fromEntries(outputs) };
  }

  test('writes the summary, annotations and outputs, and changes no file', () => {
    const tree = { 'web/package.json': '{}', 'web/test/sum.test.js': nodeunitSuite };
    const top = commitAll(scratch(tree));
    const { status, stdout, summary, outputs } = runAction(top, { 'working-directory': 'web' });
    expect([status, readTree(top)]).toEqual([0, tree]);
    expect(stdout).toMatch(/^::warning file=web\/test\/sum\.test\.js,line=1,/m);
    expect(summary).toMatch(/^## testshift: 1 test can move/);
    expect(outputs).toMatchObject({ moved: '1', kept: '0' });
    expect(readFileSync(outputs['markdown-file'], 'utf8')).toBe(summary);
    expect(JSON.parse(readFileSync(outputs['sarif-file'], 'utf8')).runs[0].results[0].ruleId).toBe('can-migrate');
    git(top, ['apply', outputs['diff-file']]);
    expect(readTree(top)['web/test/sum.test.js']).toContain('expect(1 + 1)');
  });

  test('with check, fails for what changed since the ref, and takes paths as text', () => {
    const top = commitAll(scratch(jsPackage));
    expect(runAction(top, { check: 'true', since: 'main' }).status).toBe(0);
    writeTree(top, { 'test/$(touch ran) b.test.js': nodeunitSuite });
    const paths = 'test/sum.test.js\ntest/$(touch ran) b.test.js\n';
    expect(runAction(top, { check: 'true', since: 'main', paths })).toMatchObject({
      status: 1,
      outputs: { moved: '1' },
    });
    expect(existsSync(join(top, 'ran'))).toBe(false);
  });

  test('reports a failure as one annotation', () => {
    const { status, stdout } = runAction(commitAll(scratch(jsPackage)), { since: 'origin/main' });
    expect(status).toBe(2);
    expect(stdout).toMatch(/^::error title=testshift::--since origin\/main: .*%0A +git fetch.*\n$/);
  });
});

describe('the pre-commit hooks', () => {
  function runHook(top, id, staged) {
    const { entry, files } = readYaml('.pre-commit-hooks.yaml').find((hook) => hook.id === id);
    const matching = staged.filter((path) => new RegExp(files).test(path));
    return testshift(top, [...entry.split(' ').slice(1), ...matching]);
  }

  test('check and migrate the staged files that they match', () => {
    const top = commitAll(scratch(jsPackage));
    const status = (id) => runHook(top, id, Object.keys(jsPackage)).status;
    // The runner's config is a new file, which the commit must not leave out.
    expect(['testshift-check', 'testshift', 'testshift-check'].map(status)).toEqual([1, 1, 1]);
    git(top, ['add', '--all']);
    expect(['testshift', 'testshift-check'].map(status)).toEqual([0, 0]);
  });

  test('fail until git tracks the half of a file that moved', () => {
    const staying = `// testshift:ignore\n${nodeunitSuite.replace('testAdds', 'testStays')}`;
    const top = commitAll(scratch({ ...jsPackage, 'test/sum.test.js': `${nodeunitSuite}\n${staying}` }));
    const staged = ['test/sum.test.js'];
    expect(runHook(top, 'testshift', staged).status).toBe(1);
    git(top, ['add', '--update']);
    const { status, stderr } = runHook(top, 'testshift-check', staged);
    expect([status, stderr]).toEqual([
      1,
      expect.stringContaining('git add -- test/sum.vitest.test.js vitest.config.mjs\n'),
    ]);
    git(top, ['add', '--all']);
    writeTree(top, { 'test/draft.test.js': '' });
    expect(runHook(top, 'testshift', staged).status).toBe(0);
  });
});
