// Installs testshift outside the checkout, from a tarball and from a git URL, and uses it as a user would.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { readTree, writeTree } from '../test/support/files.js';
import { classSuite, nodeunitSuite, testdeckSuite } from '../test/support/samples.js';

const checkout = process.cwd();
const scratch = mkdtempSync(join(tmpdir(), 'testshift-package-'));
const suites = { 'a.test.js': nodeunitSuite, 'b.test.js': classSuite, 'c.test.ts': testdeckSuite };

const libraryUser = `import { formatDiff, migrate, type Result, write } from 'testshift';

const result: Result = await migrate({ paths: ['js'], target: 'jest' });
const moved: number = result.totals.moved;
// @ts-expect-error The types are real, so a wrong option does not compile.
void (() => migrate({ target: 'mocha' }));
await write(result);
console.log(moved, formatDiff(result).startsWith('diff --git'));
`;

function run(cwd: string, program: string, ...args: string[]): string {
  return execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
}

/** A repository of the files as they are now, committed or not, without node_modules and dist. */
function snapshot(): string {
  const folder = join(scratch, 'source');
  const files = run(checkout, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files.filter((name) => name && existsSync(name))) cpSync(file, join(folder, file));
  run(folder, 'git', 'init');
  run(folder, 'git', 'add', '--all');
  const settings = ['user.name=check', 'user.email=check@localhost', 'commit.gpgsign=false'];
  run(folder, 'git', ...settings.flatMap((setting) => ['-c', setting]), 'commit', '--message', 'snapshot');
  return folder;
}

function pack(source: string): string {
  run(source, 'npm', 'ci', '--ignore-scripts', '--prefer-offline', '--no-audit');
  run(source, 'npm', 'pack', '--pack-destination', scratch);
  return join(
    scratch,
    readdirSync(scratch).find((name) => name.endsWith('.tgz'))!,
  );
}

function checkCommand(user: string): void {
  const testshift = (...args: string[]): string => run(user, join(user, 'node_modules/.bin/testshift'), ...args);
  assert.equal(testshift('--version').trim(), JSON.parse(readFileSync('package.json', 'utf8')).version);
  cpSync('examples/Cart', join(user, 'Cart'), { recursive: true });
  const { totals } = JSON.parse(testshift('Cart', '--write', '--format', 'json'));
  assert.deepEqual(totals, { moved: 4, kept: 0, alreadyMoved: 0 });
  assert.match(readTree(join(user, 'Cart'))['Tests/CartTests/CartTests.swift']!, /#expect\(cart\.total == 0\)/);
  assert.ok(existsSync(join(user, 'node_modules/testshift/testshift.schema.json')));
  const action = run(user, process.execPath, 'node_modules/testshift/dist/src/cli/action.js');
  assert.match(action, /Nothing left to move/);
}

function checkLibrary(user: string): void {
  writeTree(user, { 'use.mts': libraryUser });
  writeTree(join(user, 'js'), { ...suites, 'package.json': '{}' });
  run(user, resolve('node_modules/.bin/tsc'), '--strict', '--module', 'nodenext', '--target', 'es2022', 'use.mts');
  assert.equal(run(user, process.execPath, 'use.mjs'), '3 true\n');
  for (const name of Object.keys(suites)) assert.match(readTree(join(user, 'js'))[name]!, /expect\(/);
}

function checkTransforms(user: string): void {
  const folder = join(user, 'node_modules/testshift/dist/transforms');
  const transforms = readdirSync(folder).filter((name) => name.endsWith('.js'));
  assert.notEqual(transforms.length, 0);
  for (const name of transforms) {
    const files = join(user, 'shifted', name);
    writeTree(files, suites);
    run(user, resolve('node_modules/.bin/jscodeshift'), '--fail-on-error', '-t', join(folder, name), files);
    assert.match(Object.values(readTree(files)).join(''), /expect\(/, `${name} moved no test`);
  }
}

try {
  const source = snapshot();
  for (const [name, spec] of Object.entries({ git: `git+${pathToFileURL(source)}`, tarball: pack(source) })) {
    const user = join(scratch, name);
    writeTree(user, { 'package.json': '{ "private": true }' });
    run(user, 'npm', 'install', '--prefer-offline', '--no-audit', spec);
    for (const check of [checkCommand, checkLibrary, checkTransforms]) check(user);
    console.log(`Installed from ${name}: the command, the library with its types, and the transforms work.`);
  }
} catch (error) {
  const { message, stdout = '' } = error as Error & { stdout?: string };
  console.error(message, stdout);
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
