import { describe, expect, test } from 'vitest';
import { formatDiff, migrate, migrateSource, write } from '../../src/index.js';
import { testshift } from '../support/cli.js';
import { readTree, type Tree } from '../support/files.js';
import { listFixtures } from '../support/fixtures.js';
import { git, scratch } from '../support/scratch.js';
import { testCase, testTarget } from './support.js';

const mapTree = (tree: Tree, change: (text: string) => string): Tree =>
  Object.fromEntries(Object.entries(tree).map(([path, text]) => [path, change(text)]));

async function migrated(tree: Tree, options = {}) {
  const cwd = scratch(tree);
  const result = await migrate({ ...options, cwd });
  await write(result);
  return { result, after: readTree(cwd) };
}

const passes = 'func testPasses() { XCTAssertEqual(1 + 1, 2) }';

describe.for(['confirmation/helpers-and-mocks', 'split/performance', 'expect/comparisons', 'manifests/linux-main'])(
  '%s',
  (name) => {
    const { input } = listFixtures('swift').find(({ id }) => id === `swift/${name}`)!;
    const isNew = (path: string) => !(path in input);

    test.for([
      ['CRLF', (text: string) => text.replaceAll('\n', '\r\n')],
      ['a BOM', (text: string) => `\uFEFF${text}`],
      ['no final newline', (text: string) => text.trimEnd()],
    ] as const)('with %s gives the same migration in that style, by --write and by git apply', async ([, restyle]) => {
      const plain = await migrated(input);
      const { result, after } = await migrated(mapTree(input, restyle));
      expect(Object.keys(after)).toEqual(Object.keys(plain.after));
      for (const [path, text] of Object.entries(plain.after)) {
        if (isNew(path)) expect(after[path].replaceAll('\r\n', '\n')).toBe(text);
        else expect(after[path]).toBe(restyle(text));
      }
      const patched = scratch(mapTree(input, restyle));
      git(patched, ['apply', '--whitespace=nowarn'], formatDiff(result));
      expect(readTree(patched)).toEqual(after);
    });

    test('with mixed line ends gives the same migration', async () => {
      let line = 0;
      const mixed = mapTree(input, (text) => text.replaceAll('\n', () => (line++ % 3 === 0 ? '\r\n' : '\n')));
      const { after } = await migrated(mixed);
      expect(mapTree(after, (text) => text.replaceAll('\r\n', '\n'))).toEqual((await migrated(input)).after);
    });
  },
);

test('a line that needs no change keeps its own line end', async () => {
  const source = testCase('A', 'let one = 1', 'let two = 2', passes).replace('one = 1\n', 'one = 1\r\n');
  const { after } = await migrated(testTarget({ 'A.swift': source }));
  expect(after['Tests/T/A.swift']).toContain('    let one = 1\r\n    let two = 2\n    @Test func passes()');
});

test('names in any script and paths with spaces migrate, and locations count from the right place', async () => {
  const path = 'Мои тесты/計算 Tests.swift';
  const { result, after } = await migrated(
    testTarget({
      [path]: testCase(
        '計算Tests',
        'func testСумма() { let 🐱 = "é👩‍👩‍👧𝒳"; XCTAssertEqual(🐱.count, 3, "שלום \\(🐱)") }',
        'func test速度() { _ = "𝒳"; measure {} }',
      ),
    }),
  );
  expect(after[`Tests/T/${path}`]).toContain(
    '@Test func сумма() { let 🐱 = "é👩‍👩‍👧𝒳"; #expect(🐱.count == 3, "שלום \\(🐱)") }',
  );
  const [, kept] = result.files.flatMap(({ tests }) => tests);
  expect(kept).toMatchObject({ name: 'test速度', reasons: [{ location: { file: `Tests/T/${path}`, line: 5 } }] });
});

const nested = (open: string, close: string, depth: number) =>
  testCase('A', `func testDeep() { _ = ${open.repeat(depth)}1${close.repeat(depth)} }`);

test.for([
  ['conflict markers', testCase('A', `\n<<<<<<< ours\n${passes}\n=======\n>>>>>>> theirs`), 'conflict-markers', 5],
  ['a missing brace', testCase('A', 'func testIt() {'), 'syntax-error', 3],
  ['an open string', testCase('A', passes, 'let text = "open'), 'syntax-error', 5],
  ['an open comment', testCase('A', passes, '/* open'), 'syntax-error', 5],
  ['a statement that is not Swift', testCase('A', passes, 'func testIt() { let = = 1 }'), 'syntax-error', 5],
  ['501 brackets', nested('[', ']', 501), 'syntax-error', 4],
  ['100,000 parentheses', nested('(', ')', 100_000), 'syntax-error', 4],
  ['5,000 interpolations', nested('"\\(', ')"', 5000), 'syntax-error', 4],
] as const)('a file with %s is left alone, and the others go on', async ([, text, id, line]) => {
  const { result, after } = await migrated(testTarget({ 'A.swift': text, 'B.swift': testCase('B', passes) }));
  expect(result.skipped).toMatchObject([{ id, location: { file: 'Tests/T/A.swift', line } }]);
  expect(after['Tests/T/A.swift']).toBe(text);
  expect(after['Tests/T/B.swift']).toContain('@Test func passes()');
});

test.for([
  ['nesting just under the limit', nested('(', ')', 490)],
  ['closures nested 200 deep', nested('later { ', ' }', 200)],
  ['a long chain', testCase('A', `func testIt() { XCTAssertEqual(text${'.trimmed()'.repeat(1000)}, "") }`)],
  ['a long sum', testCase('A', `func testIt() { XCTAssertEqual(${Array(1000).fill('one').join(' + ')}, 1) }`)],
  ['markers inside a string', testCase('A', 'let text = "<<<<<<< ours"', passes)],
])('%s is no obstacle', async ([, text]) => {
  const { result } = await migrated(testTarget({ 'A.swift': text }));
  expect(result.skipped).toEqual([]);
  expect(result.totals).toMatchObject({ moved: 1, kept: 0 });
});

describe('standard input', () => {
  const waits = 'func testWaits() { wait(for: [XCTestExpectation()], timeout: 1) }';

  test('the command prints the new source with its support code, and writes nothing', () => {
    const project = testTarget({ 'A.swift': testCase('Saved', passes) });
    const cwd = scratch(project);
    const input = testCase('Edited', waits).replaceAll('\n', '\r\n');
    const { status, stdout } = testshift(cwd, ['-', '--stdin-filename', 'Tests/T/A.swift'], { input });
    expect(status).toBe(0);
    expect(stdout).toContain('struct Edited {\r\n');
    expect(stdout).toContain('final class TimedConfirmation');
    expect(stdout).not.toMatch(/(?<!\r)\n/);
    expect(readTree(cwd)).toEqual(project);
  });

  test('support code that the module has is not repeated', async () => {
    const { after } = await migrated(testTarget({ 'A.swift': testCase('A', waits) }));
    const { output } = await migrateSource(testCase('B', waits), 'Tests/T/B.swift', { cwd: scratch(after) });
    expect(output).toContain('TimedConfirmation()');
    expect(output).not.toContain('class TimedConfirmation');
  });

  test('a test whose helper is in another file stays, and the rest move', async () => {
    const helper = 'import XCTest\nfunc assertEven(_ number: Int) { XCTAssertEqual(number % 2, 0) }\n';
    const source = testCase('A', passes, 'func testEven() { assertEven(2) }');
    const cwd = scratch(testTarget({ 'Helper.swift': helper }));
    const { files, edits } = await migrateSource(source, 'Tests/T/A.swift', { cwd });
    expect(files.flatMap(({ tests }) => tests).map(({ reasons }) => reasons[0]?.id)).toEqual([
      undefined,
      'needs-other-file',
    ]);
    expect(edits.map(({ path }) => path)).toEqual(['Tests/T/A.swift']);
  });

  test('a file outside any project migrates, and its output is a fixed point', async () => {
    const cwd = scratch();
    const { output } = await migrateSource(testCase('A', passes, waits), 'ATests.swift', { cwd });
    expect(output).toContain('@Test func waits() async');
    expect((await migrateSource(output!, 'ATests.swift', { cwd })).edits).toEqual([]);
  });
});
