import { describe, expect, test } from 'vitest';
import { toSettings } from '../../src/engine/config.js';
import { memoryWorkspace } from '../../src/engine/memory-workspace.js';
import { relaxSwift } from '../../src/languages/swift-relax.js';
import { tryRelaxing } from '../../src/verify/relax.js';
import type { Runner } from '../../src/verify/runner.js';
import { testshift } from '../support/cli.js';
import { readTree, type Tree } from '../support/files.js';
import { scratch } from '../support/scratch.js';
import { packageOf } from '../toolchain/suites/code.js';
import { type SharedState, sharedStates, sharingSample } from '../toolchain/suites/sharing.js';
import { migrateTree, testCase, testTarget } from './support.js';

const relaxerOf = (tree: Tree) => relaxSwift(memoryWorkspace(tree), toSettings({}, {}));
const marked = (name: string, body: string, more = '') =>
  `import Foundation\nimport Testing\n\n@MainActor @Suite(.serialized, .oneAtATime)\nstruct ${name} {\n    @MainActor @Test func runs() { ${body} }\n}\n${more}`;

describe.each(['6.0', '6.1'] as const)('after a move for Swift %s', (swiftVersion) => {
  test.each(Object.keys(sharedStates) as SharedState[])('suites that share a %s keep their marks', async (state) => {
    const { after } = await migrateTree(packageOf(sharingSample(state), 1, { swiftVersion, languageMode: 5 }), {
      swiftVersion,
    });
    const { suites } = relaxerOf(after);
    const kinds = Object.fromEntries(suites.map(({ id, held }) => [id.split('.')[1], held[0]?.kind ?? 'free']));
    expect(kinds).toEqual({ FirstTests1: 'shared-state', SecondTests1: 'shared-state', AloneTests1: 'free' });
    for (const { held, dropped } of suites)
      if (held.length > 0) expect(dropped.filter((mark) => mark !== 'repeated-main-actor')).toEqual([]);
  });
});

test.each([
  ['#expect([1].count == 1)', '', 'struct A {\n    @Test func runs()'],
  ['#expect(limit == 1)', 'var limit = 1', 'struct A {\n    @Test func runs()'],
  [
    '#expect(isMain())',
    'func isMain() -> Bool { Thread.isMainThread }',
    '@MainActor struct A {\n    @Test func runs()',
  ],
  ['show()', '@MainActor func show() {}', '@MainActor struct A {\n    @Test func runs()'],
  ['limit += 1', 'var limit = 1', '@MainActor @Suite(.serialized, .oneAtATime)\nstruct A {\n    @Test func runs()'],
  ['elsewhere()', '', '@MainActor @Suite(.serialized, .oneAtATime)\nstruct A {\n    @Test func runs()'],
  ['addTeardownBlock {}', '', '@Suite(.runsTeardown)\nstruct A {\n    @Test func runs()'],
])('a suite that runs %s beside %s', (body, more, wanted) => {
  const [change] = relaxerOf(testTarget({ 'A.swift': marked('A', body, more) })).changes();
  expect(change.text).toContain(`import Testing\n\n${wanted}`);
});

test('a test that was on Swift Testing all along counts as a writer', () => {
  const files = {
    'A.swift': marked('A', '#expect(limit == 1)', 'var limit = 1'),
    'B.swift': 'import Testing\n@Test func sets() { limit = 2 }\n',
  };
  expect(relaxerOf(testTarget(files)).suites[0].held).toMatchObject([
    { kind: 'shared-state', root: 'limit', location: { line: 8 } },
  ]);
});

test('support code goes with its last user, and stays for another', async () => {
  const fixture = [
    'var items: [Int] = []',
    'override func setUp() { Store.count = 1 }',
    'func testIt() async { await Task.yield(); XCTAssertEqual(Store.count, 1) }',
  ];
  const files = {
    'A.swift': `${testCase('A', ...fixture)}\nenum Store { static var count = 0 }\n`,
    'B.swift': testCase('B', ...fixture),
  };
  const { after } = await migrateTree(testTarget(files), { swiftVersion: '6.1' });
  const support = Object.keys(after).find((path) => path.endsWith('TestshiftSupport.swift'))!;
  expect(
    relaxerOf(after)
      .changes()
      .map(({ path }) => path),
  ).not.toContain(support);
  for (const path of ['Tests/T/A.swift', 'Tests/T/B.swift'])
    after[path] = after[path].replace('Store.count = 1', '_ = 1');
  expect(relaxerOf(after).changes()).toContainEqual({ path: support, text: undefined });
});

describe('the runs', () => {
  const tree = testTarget({ 'A.swift': marked('A', ''), 'B.swift': marked('B', '') });

  /** `trouble` sees the text of A.swift, and says what goes wrong with it. */
  async function tried(trouble: (text: string) => 'warning' | 'failure' | 'stray' | undefined) {
    let found: ReturnType<typeof trouble>;
    const tests = ['T.A/runs', 'T.B/runs'];
    let runs = 0;
    const runner: Runner = {
      isWanted: () => true,
      async build(changes) {
        found = trouble(changes.find(({ path }) => path.endsWith('A.swift'))?.text ?? tree['Tests/T/A.swift']);
        return {
          errors: [],
          warnings: found === 'warning' ? [{ file: 'Tests/T/A.swift', text: 'not isolated' }] : [],
          tests,
        };
      },
      async run(request) {
        const isRare = ++runs % 3 === 0;
        const verdictOf = (id: string) => (found === 'failure' && isRare && id === tests[0] ? 'failed' : 'passed');
        const strays = found === 'stray' && request.tests.includes(tests[0]) ? [{ text: 'a race', during: [] }] : [];
        return { results: new Map(request.tests.map((id) => [id, { verdict: verdictOf(id) }])), strays };
      },
    };
    const relaxer = relaxerOf(tree);
    await tryRelaxing(relaxer, { runner, sanitized: undefined, runs: 5, progress() {} });
    return relaxer.suites.map(({ dropped }) => dropped.join(' '));
  }

  const all = 'one-at-a-time serialized main-actor repeated-main-actor';

  test('a new warning brings back the main actor alone', async () =>
    expect(await tried((text) => (text.includes('@MainActor') ? undefined : 'warning'))).toEqual([
      'one-at-a-time serialized repeated-main-actor',
      all,
    ]));

  test.each(['failure', 'stray'] as const)('a %s brings back all marks of its own suite', async (kind) =>
    expect(await tried((text) => (text.includes('.serialized') ? undefined : kind))).toEqual(['', all]),
  );
});

test('without a toolchain the command reports, and writes nothing', () => {
  const tree = testTarget({
    'A.swift': marked('A', 'limit += 1', 'var limit = 1'),
    'B.swift': marked('B', 'limit = 2'),
    'C.swift': marked('C', ''),
  });
  const cwd = scratch(tree);
  const { status, stderr } = testshift(cwd, ['relax', '--write'], { env: { ...process.env, PATH: '' } });
  expect(stderr).toContain('1 of 3 suites (33%) may be able to lose all their marks.');
  expect(stderr).toContain('Tests/T/A.swift:8: limit keeps 2 suites serial');
  expect(stderr).toContain('Nothing was built, run or changed: there is no working swift on PATH.');
  expect([status, readTree(cwd)]).toEqual([0, tree]);
});
