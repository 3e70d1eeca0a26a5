// What Xcode and macOS do otherwise than Linux, each against a stand-in for xcodebuild.
import { chmodSync, mkdirSync, readFileSync, renameSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { memoryWorkspace } from '../../src/engine/memory-workspace.js';
import { defaultSettings } from '../../src/engine/settings.js';
import { migrate, write } from '../../src/index.js';
import { verifyProject } from '../../src/verify/project.js';
import { xcodeProject } from '../project/support.js';
import { readTree, writeTree } from '../support/files.js';
import { commitAll, git, scratch } from '../support/scratch.js';
import { testCase } from '../swift/support.js';
import { file, type Rewrite, scriptedMigration } from './scripted-migration.js';

afterEach(vi.unstubAllEnvs);

/** A test's body is one word that says how it behaves. `PHASE` is a script that the build runs, and has to pass. */
const xcodebuild = String.raw`#!${process.execPath}
const fs = require('fs');
const { CALLS, PHASE, TARGETS = 'T' } = process.env;
const args = process.argv.slice(2);
const written = Object.fromEntries(['${file}', 'Other.swift'].map((one) => [one, fs.statSync(one).mtimeMs]));
fs.appendFileSync(CALLS, JSON.stringify({ args, written }) + '\n');
if (PHASE) require('child_process').execSync(PHASE, { stdio: 'inherit' });
const path = process.cwd().replace('/private/', '/') + '/${file}';
console.log('SwiftCompile normal arm64 ' + path.replaceAll(' ', '\\ ') + " (in target 'T' from project 'App')");
const tests = fs.readFileSync('${file}', 'utf8').split('\n').flatMap((text, index) => {
  const [, isNew, name, body] = /^(@Test )?func (\w+).*\{ (\w+) \}/.exec(text) ?? [];
  return name ? [{ isNew, name, body, line: index + 1 }] : [];
});
const broken = tests.filter(({ body }) => body === 'typeError');
for (const { line } of broken) console.log(path + ':' + line + ':3: error: cannot convert');
if (broken.length > 0 || args[0] === 'build-for-testing') process.exit(broken.length > 0 ? 65 : 0);
let isRed = false;
for (const target of TARGETS.split(' ')) for (const { isNew, name, body } of tests) {
  const verdict = body === 'fails' || body === 'failsIn' + target ? 'failed' : 'passed';
  isRed ||= verdict === 'failed';
  if (isNew) console.log("Test case 'Parent/New/" + name + "()' " + verdict + " on 'My Mac - App (1)' (0.0 seconds)");
  else console.log("Test Case '-[" + target + '.Old ' + name + "]' " + verdict + ' (0.0 seconds).');
}
process.exit(isRed ? 65 : 0);
`;

const fine = { old: 'passes', moved: 'passes' };

async function verify(
  rewrites: Record<string, Rewrite>,
  { files = {}, prepare = () => {}, env = {}, ...options } = {},
) {
  const { input, migrate } = scriptedMigration(rewrites);
  const tree = { 'App.xcodeproj/project.pbxproj': '', 'Other.swift': '', ...input, ...files };
  const [root, system] = [scratch(tree), scratch({ 'bin/xcodebuild': xcodebuild, calls: '' })];
  prepare(root);
  chmodSync(join(system, 'bin/xcodebuild'), 0o755);
  // As on a Mac, the temporary folder is reached through a link, and Xcode prints paths that way.
  mkdirSync(join(system, 'private/my var'), { recursive: true });
  symlinkSync('private/my var', join(system, 'my var'));
  const variables = { PATH: join(system, 'bin') + delimiter + process.env.PATH, TMPDIR: join(system, 'my var') };
  for (const [name, value] of Object.entries({ ...variables, CALLS: join(system, 'calls'), ...env }))
    vi.stubEnv(name, value);
  const steps = [];
  const workspace = { ...memoryWorkspace(tree), root, progress: (...step) => steps.push(step) };
  const given = { workspace, settings: defaultSettings, tripwires: false, scheme: 'App', ...options };
  const { migration, report } = await verifyProject({ swift: migrate }, given).finally(vi.unstubAllEnvs);
  const kept = migration.tests.flatMap(({ name, reasons }) => reasons.map(({ id }) => `${name} ${id}`));
  const calls = readFileSync(join(system, 'calls'), 'utf8')
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
  return { kept, report, calls, steps, root };
}

const many = Object.fromEntries([...'ABCDEFGH'].map((letter) => [`test${letter}`, fine]));

test('an error that Xcode prints without /private is traced to its test at once', async () => {
  const { kept, report } = await verify({ ...many, testBroken: { old: 'passes', moved: 'typeError' } });
  expect(kept).toEqual(['testBroken verify-build']);
  expect(report.builds).toBe(3);
});

test('a relative link stays relative, and an absolute one leads into the copy', async () => {
  const prepare = (root) => {
    symlinkSync('A', join(root, 'Kit.framework/Versions/Current'));
    symlinkSync('Versions/Current/Kit', join(root, 'Kit.framework/Kit'));
    symlinkSync(join(root, 'Other.swift'), join(root, 'absolute'));
  };
  const PHASE = `test "$(readlink Kit.framework/Kit)" = Versions/Current/Kit && test "$(readlink Kit.framework/Versions/Current)" = A &&
    test -f Kit.framework/Kit && test "$(readlink absolute)" = "$(pwd -P)/Other.swift"`;
  const { report } = await verify(
    { testA: fine },
    { files: { 'Kit.framework/Versions/A/Kit': '' }, prepare, env: { PHASE } },
  );
  expect(report.tests).toMatchObject([{ moved: true }]);
});

test('what Tuist has fetched and derived is copied, and build products are not', async () => {
  const wanted = [
    'Tuist/.build/tuist-derived/Kit.modulemap',
    'Tuist/.build/other',
    'Kit/.build/checkouts/Dep/Dep.swift',
  ];
  const files = Object.fromEntries([...wanted, 'Kit/.build/debug/Kit.o'].map((path) => [path, '']));
  const PHASE = `cat ${wanted.join(' ')} && test ! -e Kit/.build/debug`;
  expect((await verify({ testA: fine }, { files, env: { PHASE } })).report.tests).toMatchObject([{ moved: true }]);
});

test('a build phase can call git, which sees the copy and writes only there', async () => {
  const prepare = (root) => {
    git(commitAll(root), ['tag', 'v1']);
    git(root, ['remote', 'add', 'origin', '../elsewhere']);
  };
  const PHASE = `test "$(git describe --tags --match v1)" = v1 && test "$(git rev-parse --show-toplevel)" = "$(pwd -P)" &&
    test "$(git branch --show-current)" = main && test "$(git remote)" = origin && git diff --quiet HEAD -- Other.swift &&
    git tag --force built`;
  const { report, root } = await verify({ testA: fine }, { prepare, env: { PHASE } });
  expect(report.tests).toMatchObject([{ moved: true }]);
  expect(git(root, ['tag'])).toBe('v1\n');
});

test.each([
  [[], 'never'],
  [['-collect-test-diagnostics', 'on-failure'], 'on-failure'],
])('with the arguments %j, Xcode collects diagnostics: %s', async (testArguments, when) => {
  const { calls } = await verify({ testA: fine }, { testArguments });
  for (const { args } of calls)
    expect(args.filter((_, at) => args[at - 1] === '-collect-test-diagnostics')).toEqual([when]);
});

describe('a file that two targets share', () => {
  const files = {
    'App.xcodeproj/project.pbxproj': xcodeProject({ T: { files: [file] }, U: { files: [file, 'Tests/U/Own.swift'] } }),
    'Tests/U/Own.swift': testCase('Own', 'func testOwn() {}'),
  };
  const rewrites = { testA: fine, testB: { old: 'passes', moved: 'failsInU' } };

  test.each(['U', 'T U', 'U T'])('is verified when the scheme runs %s', async (TARGETS) => {
    const { kept, report } = await verify(rewrites, { files, env: { TARGETS } });
    expect(kept).toEqual(['testB verify-verdict']);
    expect(report).toMatchObject({ notRun: [], tests: [{ id: 'T.Old/testA', moved: true }, { moved: false }] });
  });
});

test('--write accepts a committed file whose name git spells in another Unicode form, unless it has changed', async () => {
  const [committed, onDisk] = ['NFC', 'NFD'].map((form) => 'Tests/CaféTests.swift'.normalize(form));
  const source = testCase('CafeTests', 'func testBrews() { XCTAssertTrue(1 < 2) }');
  const checkout = (text) => {
    const cwd = commitAll(scratch({ [committed]: source }));
    renameSync(join(cwd, committed), join(cwd, onDisk));
    writeTree(cwd, { [onDisk]: text });
    return cwd;
  };
  const cwd = checkout(source);
  await write(await migrate({ cwd }));
  expect(readTree(cwd)[onDisk]).toContain('@Test');
  await expect(write(await migrate({ cwd: checkout(`${source}// new\n`) }))).rejects.toThrow('git does not hold');
});

test('the builds are announced and followed, and a round writes only the files that it changes', async () => {
  const { steps, calls } = await verify({ ...many, testBroken: { old: 'passes', moved: 'typeError' } });
  expect(steps[0][0]).toMatch(/^This takes 2 builds/);
  expect(steps).toContainEqual(['Testing the migrated project (build 3)', 10, 0]);
  expect(new Set(calls.map(({ written }) => written['Other.swift'])).size).toBe(1);
});

describe('--build-only', () => {
  const buildOnly = true;

  test('builds once, runs nothing, and does not say that it verified', async () => {
    const { report, calls, steps } = await verify(
      { testA: fine, testB: { old: 'passes', moved: 'fails' } },
      { buildOnly },
    );
    expect(calls.map(({ args }) => args[0])).toEqual(['build-for-testing']);
    expect(steps[0][0]).toMatch(/^This takes 1 build /);
    expect(report).toMatchObject({ buildOnly, builds: 1, tests: [], notRun: ['T.Old/testA', 'T.Old/testB'] });
    expect(report.statement).toMatch(/^Built only: .*none was run\. 2 moved/);
    expect(report.statement).not.toMatch(/verified/i);
  });

  test('repairs build errors, first with the plain form', async () => {
    const broken = { old: 'passes', moved: 'typeError' };
    const { kept, report } = await verify(
      { testA: fine, testB: { ...broken, plain: 'passes' }, testC: broken },
      { buildOnly },
    );
    expect(kept).toEqual(['testC verify-build']);
    expect(report.statement).toContain('2 moved, 1 of them repaired with a plainer form; 1 kept');
  });

  test('blames no test for an error that was there before', async () => {
    const verifying = verify({ testA: fine, testB: { old: 'typeError', moved: 'typeError' } }, { buildOnly });
    await expect(verifying).rejects.toThrow(/does not build as it is[^]*Tests.swift:4: cannot convert/);
  });

  test('does not vouch for a file that the build leaves out', async () => {
    const testCommand = 'echo SwiftCompile normal arm64 /elsewhere/Else.swift';
    await expect(verify({ testA: fine }, { buildOnly, scheme: undefined, testCommand })).rejects.toThrow(
      'includes none',
    );
  });
});
