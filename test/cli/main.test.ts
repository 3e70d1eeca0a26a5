import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { explain } from '../../src/cli/explain.js';
import { optionalRules } from '../../src/engine/settings.js';
import { jsRules } from '../../transforms/js/index.js';
import { swiftRules } from '../../transforms/swift/index.js';
import { waits } from '../project/support.js';
import { cliArguments, testshift } from '../support/cli.js';
import { readTree, writeTree } from '../support/files.js';
import { jsPackage, nodeunitSuite, swiftPackage } from '../support/samples.js';
import { commitAll, git, scratch } from '../support/scratch.js';

const suite = 'Tests/SumTests/SumTests.swift';

test('a preview writes nothing, and its diff from a subfolder applies at the top as --write does', () => {
  const tree = Object.fromEntries(Object.entries(swiftPackage).map(([path, text]) => [`my pkg/${path}`, text]));
  const [patched, written] = [commitAll(scratch(tree)), commitAll(scratch(tree))];
  const preview = testshift(join(patched, 'my pkg/Tests'), ['SumTests/SumTests.swift']);
  expect(preview.status).toBe(0);
  expect(preview.stderr).toMatch(/^1 test can move[^]*Other files.*\n {2}SumTests\/Checks.swift\n[^]*--write/);
  expect(readTree(patched)).toEqual(tree);

  git(patched, ['apply'], preview.stdout);
  expect(testshift(written, ['--write', `my pkg/${suite}`])).toMatchObject({ status: 0, stdout: '' });
  expect(readTree(patched)).toEqual(readTree(written));
  expect(readTree(written)[`my pkg/${suite}`]).toContain('#expect(sum == 2)');
});

test('--check fails until only tests that must stay are left, and status follows', () => {
  const top = scratch(swiftPackage);
  const totals = () => JSON.parse(testshift(top, ['status', '--format', 'json']).stdout).totals;
  expect(totals()).toEqual({ total: 2, migrated: 0, ready: 1, kept: 1 });
  expect(testshift(top, ['--check']).status).toBe(1);
  expect(readTree(top)).toEqual(swiftPackage);
  expect(JSON.parse(testshift(top, ['--write', '--format', 'json']).stdout).written).toBe(true);
  expect(testshift(top, ['--check'])).toMatchObject({
    status: 0,
    stdout: '',
    stderr: expect.stringMatching(/ignored: 1 test/),
  });
  expect(totals()).toEqual({ total: 2, migrated: 1, ready: 0, kept: 1 });
});

test('both languages move in one run, around a file that is left alone', () => {
  const top = scratch({ ...swiftPackage, ...jsPackage, 'test/wide.test.js': Buffer.from(nodeunitSuite, 'utf16le') });
  const { status, stderr } = testshift(top, ['--write']);
  expect(status).toBe(0);
  expect(stderr).toMatch(/^Moved 2 of 3 tests[^]*wide\.test\.js: .*UTF-16/);
});

test('the command in the refusal of unsaved content is enough to go on', () => {
  const top = commitAll(scratch());
  writeTree(top, { "test/it's.test.js": nodeunitSuite });
  const { status, stderr } = testshift(top, ['--write']);
  expect(status).toBe(2);
  spawnSync('sh', ['-c', /^ +(git add.*)/m.exec(stderr)[1]], { cwd: top });
  expect(testshift(top, ['--write']).stderr).toMatch(/^Moved 1 test/);
});

test('an error is one plain message and exit 2', () => {
  const failure = { status: 2, stdout: '', stderr: 'testshift: Nowhere: no such file or directory\n' };
  expect(testshift(scratch(), ['Nowhere'])).toMatchObject(failure);
});

test('--quiet prints the report and nothing else', () => {
  const { status, stdout, stderr } = testshift(scratch(swiftPackage), ['--check', '--quiet']);
  expect([status, stderr]).toEqual([1, '']);
  expect(stdout).toMatch(/^diff --git/);
});

describe('explain', () => {
  test('tells what a reason and a rule mean', () => {
    const { status, stdout } = testshift(scratch(), ['explain', 'ui-test', 'rename']);
    expect(status).toBe(0);
    expect(stdout).toMatch(/^ui-test: Reason \(Swift\)\n[^]*\nWhat to do: Leave it on XCTest/);
    expect(stdout).toMatch(/\nrename: Rule \(Swift\)\n[^]*\nbecomes\n[^]*--skip rename switches it off/);
  });

  test('lists every id, and suggests a near one', () => {
    const listed = explain([]).split(/[\s,]+/);
    const ids = [...swiftRules, ...jsRules].map(({ id }) => id).concat('js-ignored', 'not-utf8', 'can-migrate');
    expect(listed).toEqual(expect.arrayContaining(ids));
    expect(() => explain(['ui-tests'])).toThrow('There is no reason or rule "ui-tests". Did you mean "ui-test"?');
  });

  test('is a path where a folder has that name', () => {
    const top = scratch({ ...swiftPackage, 'explain/notes.txt': '' });
    expect(testshift(top, ['explain', 'Tests', '--check']).status).toBe(1);
  });
});

describe('stdin', () => {
  const pipe = (top, name, input, ...args) => testshift(top, ['-', '--stdin-filename', name, ...args], { input });

  test('gives the new source in its own style, and touches no file', () => {
    const top = scratch(swiftPackage);
    const source = `\uFEFF${swiftPackage[suite].replace(/.*assertEven.*\n/, '').replaceAll('\n', '\r\n')}`;
    const { status, stdout } = pipe(top, suite, source);
    expect(status).toBe(0);
    expect(stdout).toMatch(/^\uFEFF(.*\r\n)+$/);
    expect(stdout).toContain('#expect(sum == 2)');
    expect(readTree(top)).toEqual(swiftPackage);
  });

  test('keeps a test that needs another file changed', () => {
    expect(pipe(scratch(swiftPackage), suite, swiftPackage[suite]).stdout).toBe(swiftPackage[suite]);
  });

  test('takes a name that does not exist, and --check', () => {
    expect(pipe(scratch(), 'new/a.test.js', nodeunitSuite, '--check')).toMatchObject({ status: 1, stdout: '' });
  });

  test('keeps the bytes of a script in a legacy code page', () => {
    const { bytes } = pipe(scratch(), 'a.test.js', Buffer.from(`// café\n${nodeunitSuite}`, 'latin1'));
    expect(bytes.toString('latin1')).toMatch(/\/\/ café\n[^]*expect\(/);
  });

  test('gives back the very bytes that it cannot read', () => {
    const source = Buffer.from(`// café\n${swiftPackage[suite]}`, 'latin1');
    expect(pipe(scratch(swiftPackage), suite, source)).toMatchObject({
      bytes: source,
      stderr: expect.stringMatching(/code page/),
    });
  });
});

describe('--verify', () => {
  test('without swift says so, with exit 2', () => {
    const top = scratch(swiftPackage);
    const { status, stderr } = testshift(top, ['--verify', '--write'], { env: { ...process.env, PATH: scratch() } });
    expect([status, readTree(top)]).toEqual([2, swiftPackage]);
    expect(stderr).toContain('no swift on PATH');
  });

  test.each([
    ['Ctrl-C', [], /interrupted/],
    ['a time-out', ['--timeout', '2'], /timed out after 2 seconds/],
  ])('after %s leaves the tree untouched and no child', async (_, args, message) => {
    const [top, temporary] = [scratch(swiftPackage), scratch()];
    const tools = scratch({ swift: '#!/bin/sh\necho $$ > "$0.tmp" && mv "$0.tmp" "$0.pid"\nexec sleep 600\n' });
    chmodSync(join(tools, 'swift'), 0o755);
    const env = { ...process.env, PATH: tools + delimiter + process.env.PATH, TMPDIR: temporary };
    const child = spawn(process.execPath, [...cliArguments, '--verify', '--write', ...args], { cwd: top, env });
    const [stderr, exit] = [child.stderr.toArray(), once(child, 'exit')];
    await expect.poll(() => existsSync(join(tools, 'swift.pid')), { timeout: 60_000 }).toBe(true);
    if (args.length === 0) child.kill('SIGINT');

    expect(await exit).toEqual([2, null]);
    expect((await stderr).join('')).toMatch(message);
    expect(() => process.kill(Number(readFileSync(join(tools, 'swift.pid'), 'utf8')), 0)).toThrow('ESRCH');
    expect(readdirSync(temporary).filter((name) => name.startsWith('testshift'))).toEqual([]);
    expect(readTree(top)).toEqual(swiftPackage);
  });
});

describe('--formatter', () => {
  const tree = {
    ...swiftPackage,
    'Tests/SumTests/It’s $HOME.swift': waits('Waits'),
    'tidy.sh': 'for file; do echo "// tidy" >> "$file"; echo noise; done',
  };

  test('runs on the written source files, and not on support code', () => {
    const top = scratch(tree);
    const { status, stdout } = testshift(top, ['--write', '--formatter', 'sh tidy.sh', '--format', 'json']);
    const after = readTree(top);
    const changed = Object.keys(after).filter((path) => after[path] !== tree[path]);
    expect([status, JSON.parse(stdout).written]).toEqual([0, true]);
    expect(changed).toContain('Tests/SumTests/TestshiftSupport.swift');
    expect(
      Object.keys(after)
        .filter((path) => after[path].endsWith('// tidy\n'))
        .sort(),
    ).toEqual(changed.filter((path) => !path.includes('TestshiftSupport')).sort());
  });

  test('that fails leaves the migration written, and says so', () => {
    const top = scratch(swiftPackage);
    const { status, stderr } = testshift(top, ['--write', '--formatter', 'false']);
    expect([status, stderr]).toEqual([
      2,
      expect.stringMatching(/formatter "false" failed: it exited with 1.*was written/),
    ]);
    expect(readTree(top)).not.toEqual(swiftPackage);
  });
});

describe('what is loaded', () => {
  /** The heavy packages that a run imports or requires. */
  function packagesLoadedBy(tree, args) {
    const spy = scratch({
      'hooks.mjs': `import { appendFileSync } from 'node:fs';
        export const resolve = (name, context, next) => (appendFileSync(process.env.LOG, name + '\\n'), next(name, context));`,
      'spy.mjs': `import { appendFileSync } from 'node:fs';
        import { createRequire, register } from 'node:module';
        register('./hooks.mjs', import.meta.url);
        process.on('exit', () => appendFileSync(process.env.LOG, Object.keys(createRequire(import.meta.url).cache).join()));`,
    });
    const NODE_OPTIONS = `--import ${pathToFileURL(join(spy, 'spy.mjs'))}`;
    const LOG = join(spy, 'log');
    expect(testshift(scratch(tree), args, { env: { ...process.env, NODE_OPTIONS, LOG } }).status).toBe(0);
    return ['languages/swift', 'ts-morph', 'prettier'].filter((name) => readFileSync(LOG, 'utf8').includes(name));
  }

  test('--help loads no parser', () => {
    expect(packagesLoadedBy(swiftPackage, ['--help'])).toEqual([]);
  });

  test('a Swift run loads neither ts-morph nor Prettier, even with a script in its docs', () => {
    const loaded = packagesLoadedBy({ ...swiftPackage, 'docs/menu.js': 'open();\n' }, ['--skip', 'rename']);
    expect(loaded).toEqual(['languages/swift']);
  });

  test('a JavaScript run loads no Swift parser', () => {
    expect(packagesLoadedBy({ ...jsPackage, '.prettierrc': '{}' }, [])).toEqual(['ts-morph', 'prettier']);
  });
});

test('the list of optional rules, kept apart from the parsers, is true', () => {
  const optional = [...swiftRules, ...jsRules].filter((rule) => rule.optional).map(({ id }) => id);
  expect(new Set(optionalRules)).toEqual(new Set(optional));
});
