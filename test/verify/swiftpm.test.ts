import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { memoryWorkspace } from '../../src/engine/memory-workspace.js';
import { defaultSettings } from '../../src/engine/settings.js';
import { runProcess } from '../../src/verify/process.js';
import { Scratch } from '../../src/verify/scratch.js';
import { selectionArguments, sortArguments } from '../../src/verify/swift-arguments.js';
import { readDiagnostics, readEventStream, readTestList, readXCTestOutput } from '../../src/verify/swift-output.js';
import { verifySwift } from '../../src/verify/verify.js';
import { readTree } from '../support/files.js';
import { scratch } from '../support/scratch.js';
import { scriptedMigration } from './scripted-migration.js';

afterEach(vi.unstubAllEnvs);

describe('the toolchain’s output', () => {
  const errorsIn = (...lines: string[]) => readDiagnostics(lines.join('\n'), 'error', (file) => file.startsWith('/p/'));

  test('an error is read once, and one in a macro is placed at the macro', () => {
    expect(
      errorsIn(
        'error: emit-module command failed with exit code 1',
        'macro expansion #expect:2:6: error: immutable',
        '`- /p/B.swift:4:17: note: expanded code originates here',
        '  |      `- error: immutable',
        '/p/My Tests/A.swift:6:32: error: no such type',
        '/p/C.swift:1:1: note: declared here',
        '/p/My Tests/A.swift:6:32: error: no such type',
      ),
    ).toEqual([
      { text: 'immutable', file: '/p/B.swift', line: 4 },
      { text: 'no such type', file: '/p/My Tests/A.swift', line: 6 },
    ]);
  });

  test('a compiler crash is placed at the function being compiled', () => {
    expect(
      errorsIn(
        'error: compile command failed due to signal 6 (use -v to see invocation)',
        '4.\tWhile silgen emitFunction SIL function "@$s1T2e3yyF".',
        " for 'e3()' (at /p/C.swift:2:7)",
        ' for <<debugloc at "<compiler-generated>":0:0>>',
      ),
    ).toMatchObject([{ file: '/p/C.swift', line: 2 }]);
  });

  test('the test list loses parameters, backticks and everything else', () => {
    const list = 'Building for debugging...\nT.Old/testA\nT.A/B/c(x:y:)\nT.free()\nT.A/`adds one`()\n';
    expect(readTestList(list)).toEqual(['T.Old/testA', 'T.A/B/c', 'T.free', 'T.A/adds one']);
  });

  test.each([
    ['Linux', (name) => `Old.${name}`],
    ['macOS', (name) => `-[T.Old ${name}]`],
  ])('XCTest’s verdicts on %s', (_, named) => {
    const output = [
      "Test Suite 'All tests' started",
      `printed without a line endTest Case '${named('testA')}' passed (0.0 seconds)`,
      `/p/A.swift:7: error: ${named('testB')} : not equal`,
      `Test Case '${named('testB')}' failed (0.0 seconds)`,
      `Test Case '${named('testC')}' started`,
    ];
    const { results, ...rest } = readXCTestOutput(output.join('\n'), (name) => name.replace(/^(T\.)?/, 'T.'));
    expect(Object.fromEntries(results)).toEqual({
      'T.Old/testA': { verdict: 'passed' },
      'T.Old/testB': { verdict: 'failed', message: { text: 'not equal', file: '/p/A.swift', line: 7 } },
    });
    expect(rest).toMatchObject({ unfinished: ['T.Old/testC'], isCutShort: true });
  });

  test('known issues and warnings fail nothing, a late failure counts, and a cut line is passed over', () => {
    const id = (name) => `T.S/${name}()/A.swift:1:2`;
    const event = (kind, name?, issue?) => ({ kind, testID: name && id(name), issue, messages: [{ text: kind }] });
    const payloads = [
      ...['known', 'late', 'cut'].map((name) => ({ kind: 'function', id: id(name) })),
      event('runStarted'),
      ...['known', 'late', 'cut'].map((name) => event('testStarted', name)),
      event('issueRecorded', 'known', { isKnown: true }),
      event('issueRecorded', 'known', { isKnown: false, severity: 'warning' }),
      ...['known', 'late'].map((name) => event('testEnded', name)),
      event('issueRecorded', 'late', { isKnown: false }),
      event('issueRecorded', undefined, { isKnown: false }),
    ];
    const { results, ...rest } = readEventStream(
      `${payloads.map((payload) => JSON.stringify({ payload })).join('\n')}\n{"pay`,
    );
    expect([...results].map(([test, { verdict }]) => `${test} ${verdict}`)).toEqual([
      'T.S/known passed',
      'T.S/late failed',
    ]);
    expect(rest).toMatchObject({ strays: [{ during: ['T.S/cut'] }], unfinished: ['T.S/cut'], isCutShort: true });
  });
});

describe('arguments', () => {
  test('filters are applied by us, and build flags go to SwiftPM', () => {
    const { shared, serial, isWanted } = sortArguments([
      ...['-Xswiftc', '--parallel', '--filter=(?i)cart', '--skip', 'Slow', '--num-workers', '2', '--no-parallel'],
      ...['-c', 'release'],
    ]);
    expect({ shared, serial }).toEqual({ shared: ['-Xswiftc', '--parallel', '-c', 'release'], serial: true });
    expect(['T.Cart/testA', 'T.Cart/testSlow', 'T.Other/testA'].map(isWanted)).toEqual([true, false, false]);
  });

  test.each([['--package-path=/x'], ['--skip-build'], ['--disable-swift-testing'], ['--filter'], ['--filter=(']])(
    '%s is refused',
    (argument) => expect(() => sortArguments([argument])).toThrow(/filter|cannot pass/),
  );

  test('a selection matches whole names only', () => {
    const all = ['T.A/b', 'T.A/bb', 'T.AA/b', 'T.b'];
    const [flag, pattern] = selectionArguments(['T.A/b'], all);
    expect(flag).toBe('--filter');
    expect([...all, 'T.A/b(x:)/A.swift:1:2'].filter((id) => new RegExp(pattern).test(id))).toEqual([
      'T.A/b',
      'T.A/b(x:)/A.swift:1:2',
    ]);
    expect(selectionArguments(all, all)).toEqual([]);
  });
});

describe('the scratch copy', () => {
  test('takes changes and gives them back, without reaching the project through a link', async () => {
    const files = { 'p/A.swift': 'a', 'p/B.swift': 'b', 'p/.build/x': 'x', 'outside/C.swift': 'c' };
    const folder = scratch(files);
    symlinkSync(join(folder, 'p/A.swift'), join(folder, 'p/Link.swift'));
    symlinkSync('../outside', join(folder, 'p/out'));
    const copy = new Scratch(join(folder, 'p'));
    await copy.add(copy.projectRoot);

    copy.apply([
      { path: 'Link.swift', text: 'changed' },
      { path: 'B.swift', text: undefined },
      { path: 'New/N.swift', text: 'n' },
    ]);
    expect(readTree(copy.root)).toEqual({ 'A.swift': 'changed', 'New/N.swift': 'n' });
    expect(() => copy.apply([{ path: 'out/C.swift', text: 'changed' }])).toThrow('outside the project');
    copy.apply([]);
    expect(readTree(copy.root)).toEqual({ 'A.swift': 'a', 'B.swift': 'b' });
    copy.remove();
    expect(existsSync(copy.root)).toBe(false);
    expect(readTree(folder)).toEqual(files);
  });
});

test('an aborted program takes its children along, in whatever process group', async () => {
  const cwd = scratch();
  const child = `fs.writeFileSync('id', String(process.pid)); setInterval(() => {}, 1000)`;
  const parent = `child_process.spawn(process.execPath, ['-e', ${JSON.stringify(child)}], { detached: true })`;
  const controller = new AbortController();
  const running = runProcess(process.execPath, ['-e', parent], { cwd, timeoutSeconds: 60, signal: controller.signal });
  const id = await vi.waitUntil(
    () => existsSync(join(cwd, 'id')) && Number(readFileSync(join(cwd, 'id'), 'utf8')),
    30_000,
  );
  controller.abort();
  await expect(running).rejects.toThrow();
  // Where nothing reaps orphans, it stays listed as a zombie.
  const isZombie = () => existsSync(`/proc/${id}/stat`) && /\) Z/.test(readFileSync(`/proc/${id}/stat`, 'utf8'));
  await vi.waitFor(() => isZombie() || expect(() => process.kill(id, 0)).toThrow(), 10_000);
});

test.each([
  [{}, 'no Package.swift'],
  [{ 'Package.swift': '' }, 'no swift on PATH'],
])('verifying %j without a toolchain says what is missing', async (files, message) => {
  const workspace = { ...memoryWorkspace({}), root: scratch(files) };
  vi.stubEnv('PATH', scratch());
  await expect(verifySwift(scriptedMigration({}).migrate, { workspace, settings: defaultSettings })).rejects.toThrow(
    message,
  );
});
