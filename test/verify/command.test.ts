import { chmodSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { memoryWorkspace } from '../../src/engine/memory-workspace.js';
import { defaultSettings } from '../../src/engine/settings.js';
import { verifyProject } from '../../src/verify/project.js';
import { readTree } from '../support/files.js';
import { scratch } from '../support/scratch.js';
import { file, type Rewrite, scriptedMigration } from './scripted-migration.js';

afterEach(vi.unstubAllEnvs);

/** Stands in for a toolchain, Linux's or with `-scheme` Xcode's. A test's body is one word that says how it behaves. */
const toolchain = String.raw`#!${process.execPath}
const fs = require('fs');
const args = process.argv.slice(2);
const isXcode = args.includes('-scheme');
if (process.env.CALLS) fs.appendFileSync(process.env.CALLS, JSON.stringify(args) + '\n');
fs.writeFileSync(process.env.PWD + '/product', '');
const tests = fs.readFileSync('${file}', 'utf8').split('\n').flatMap((text, index) => {
  const [, isNew, name, body] = /^(@Test )?func (\w+).*\{ (\w+) \}/.exec(text) ?? [];
  return name ? [{ isNew, name, body, line: index + 1 }] : [];
});
const broken = tests.filter(({ body }) => body === 'typeError');
for (const { line } of broken) console.error((isXcode ? process.cwd() + '/' : '') + '${file}:' + line + ':3: error: cannot convert');
if (broken.length > 0) process.exit(65);
for (const { isNew, name, body, line } of tests.sort((a, b) => !b.isNew - !a.isNew)) {
  const verdict = body === 'fails' ? 'failed' : 'passed';
  if (isXcode) console.log("Test case '" + (isNew ? 'Parent/New/' : 'Old.') + name + "()' " + verdict + " on 'My Mac - App (1)' (0.0 seconds)");
  else if (!isNew) console.log("Test Case 'Old." + name + "' " + verdict + ' (0.0 seconds)');
  else {
    console.log('◇ Test run started.\n◇ Test ' + name + '() started.');
    if (body === 'crashes') process.exit(132);
    if (body === 'fails') console.log('✘ Test ' + name + '() recorded an issue at Tests.swift:' + line + ':3: Expectation failed: no');
    console.log('✔ Test ' + name + '() ' + verdict + ' after 0.0 seconds.\n✔ Test run with 1 test passed after 0.0 seconds.');
  }
}
process.exit(tests.some(({ body }) => body === 'fails') ? 1 : 0);
`;

const fine = { old: 'passes', moved: 'passes' };

/** Checks that the attempt leaves the project and the temporary folder as they were. */
async function verify(rewrites: Record<string, Rewrite>, options, files = {}) {
  const { input, migrate } = scriptedMigration(rewrites);
  const [root, temporary, tools] = [
    scratch({ ...input, ...files }),
    scratch(),
    scratch({ check: toolchain, xcodebuild: toolchain }),
  ];
  for (const tool of readdirSync(tools)) chmodSync(join(tools, tool), 0o755);
  vi.stubEnv('PATH', tools + delimiter + process.env.PATH);
  vi.stubEnv('TMPDIR', temporary);
  vi.stubEnv('PWD', root);
  const workspace = { ...memoryWorkspace(input), root };
  try {
    const given = typeof options === 'function' ? options(root) : options;
    const { migration, report } = await verifyProject(
      { swift: migrate },
      { workspace, settings: defaultSettings, tripwires: false, ...given },
    );
    const kept = migration.tests.flatMap(({ name, reasons }) =>
      reasons.map(({ id, message }) => `${name} ${id}: ${message}`),
    );
    return { kept, report };
  } finally {
    vi.unstubAllEnvs();
    expect(readTree(root)).toEqual({ ...input, ...files });
    expect(readdirSync(temporary)).toEqual([]);
  }
}

describe('a test command', () => {
  test('has its build errors, changed verdicts and crashes repaired, each alone', async () => {
    const { kept, report } = await verify(
      {
        testA: { old: 'passes', moved: 'typeError', plain: 'passes' },
        testB: { old: 'passes', moved: 'crashes' },
        testC: { old: 'passes', moved: 'fails' },
        testD: { old: 'fails', moved: 'fails' },
        testE: fine,
      },
      { testCommand: 'check' },
    );
    expect(kept).toEqual([
      expect.stringMatching(/^testB verify-crash/),
      'testC verify-verdict: passed before the move and failed after it: Expectation failed: no',
    ]);
    expect(report.tests.map(({ id, moved, repair }) => [id, moved, repair?.action])).toEqual([
      ['T.Old/testA', true, 'plain'],
      ['T.Old/testB', false, 'kept'],
      ['T.Old/testC', false, 'kept'],
      ['T.Old/testD', true, undefined],
      ['T.Old/testE', true, undefined],
    ]);
  });

  test('that names the project by its full path runs in the copy', async () => {
    const { report } = await verify({ testA: fine }, (root) => ({ testCommand: `cd '${root}' && check` }));
    expect(report.tests).toMatchObject([{ moved: true }]);
  });

  test('may be silent if it writes a report, and an old report is not read again', async () => {
    const row = `<testcase classname=\\"T.Old\\" name=\\"testA\\"/>`;
    const testCommand = `grep -q @Test ${file} || echo "<testsuite>${row}</testsuite>" > out.xml`;
    const { kept } = await verify({ testA: fine }, { testCommand, junit: 'out.xml' });
    expect(kept).toEqual([expect.stringMatching(/^testA verify-lost/)]);
  });

  test.each([
    [{ testCommand: 'true' }, 'ran no test, or its output cannot be read'],
    [{ testCommand: `check | sed -E 's/Test Case .(.*). passed/✓ \\1/'` }, /cannot be read[^]*✓ Old.testA/],
    [{ testCommand: 'no-such-program' }, /failed before any test result[^]*no-such-program/],
    [
      { testCommand: `echo "Test Case 'Other.testZ' passed (0.0 seconds)"` },
      'no result for any of the tests that would move: T.Old/testA',
    ],
    [{ testCommand: `echo "Test Case 'Old.testA' started"` }, /stops early.* in T.Old\/testA/],
    [{ testCommand: 'check', junit: 'out.xml' }, 'did not write the report'],
    [{ testCommand: 'check', junit: '../out.xml' }, 'outside the project'],
    [{ testCommand: 'sleep 60', timeoutSeconds: 0.2 }, 'timed out'],
    [{ testCommand: ' ' }, 'needs a command'],
    [{ testCommand: 'check', scheme: 'App' }, 'cannot be used with --test-command'],
    [{ testCommand: 'check', testArguments: ['-v'] }, 'Put them in the command'],
    [{ junit: 'out.xml' }, 'there is none'],
    [{ destination: 'platform=macOS' }, 'without --scheme'],
    [{ scheme: 'App', testArguments: ['-quiet'] }, 'cannot pass -quiet'],
  ])('%j is never called verified', async (options, message) => {
    await expect(verify({ testA: fine }, options)).rejects.toThrow(message);
  });
});

describe('an Xcode scheme', () => {
  test('is run with one folder of derived data, and repaired from its log', async () => {
    const log = join(scratch(), 'calls');
    vi.stubEnv('CALLS', log);
    const { kept } = await verify(
      { testA: fine, testB: { old: 'passes', moved: 'typeError' }, testC: { old: 'fails', moved: 'passes' } },
      {
        scheme: 'My App; true',
        destination: 'platform=iOS Simulator,name=iPhone 16',
        testArguments: ['-testPlan', 'Unit'],
      },
      { 'App.xcodeproj/project.pbxproj': '', 'App.xcworkspace/contents.xcworkspacedata': '' },
    );
    expect(kept).toEqual([
      'testB verify-build: cannot convert',
      'testC verify-verdict: failed before the move and passed after it',
    ]);
    const calls = new Set(readFileSync(log, 'utf8').trim().split('\n'));
    expect([...calls].map((call) => JSON.parse(call))).toEqual([
      [
        ...['test', '-workspace', 'App.xcworkspace', '-scheme', 'My App; true'],
        ...['-destination', 'platform=iOS Simulator,name=iPhone 16'],
        ...[
          '-derivedDataPath',
          expect.stringMatching(/DerivedData$/),
          '-resultBundlePath',
          expect.stringMatching(/\.xcresult$/),
        ],
        ...['-collect-test-diagnostics', 'never', '-testPlan', 'Unit'],
      ],
    ]);
  });

  test('in a folder of two projects asks which', async () => {
    const files = { 'A.xcodeproj/project.pbxproj': '', 'B.xcodeproj/project.pbxproj': '' };
    await expect(verify({ testA: fine }, { scheme: 'App' }, files)).rejects.toThrow('-- -project A.xcodeproj');
  });

  test.skipIf(existsSync('/usr/bin/xcodebuild'))('without Xcode says so', async () => {
    const { input, migrate } = scriptedMigration({ testA: fine });
    const options = {
      workspace: { ...memoryWorkspace(input), root: scratch(input) },
      settings: defaultSettings,
      scheme: 'App',
    };
    await expect(verifyProject({ swift: migrate }, options)).rejects.toThrow(
      'needs xcodebuild, and there is none on PATH',
    );
  });
});
