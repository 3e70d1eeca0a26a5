import { describe, expect, test } from 'vitest';
import { memoryWorkspace } from '../../src/engine/memory-workspace.js';
import { lineLimit } from '../../src/swift/project/style.js';
import type { Tree } from '../support/files.js';
import { migrateTree, testCase, testTarget } from './support.js';

describe('the line limit of Tests/T/A.swift', () => {
  test.each<[string, Tree, number | undefined]>([
    ['no config', {}, undefined],
    ["SwiftLint's default", { '.swiftlint.yml': 'opt_in_rules: [empty_count]' }, 120],
    ['a number', { '.swiftlint.yml': 'line_length: 90' }, 90],
    ['a warning and an error', { '.swiftlint.yml': 'line_length: [80, 200]' }, 80],
    ['a table', { '.swiftlint.yml': 'line_length:\n  error: 300\n  warning: 150' }, 150],
    ['a nested config', { '.swiftlint.yml': 'line_length: 90', 'Tests/.swiftlint.yml': 'line_length: 140' }, 140],
    ['off nearby', { '.swiftlint.yml': '', 'Tests/.swiftlint.yml': 'disabled_rules: [line_length]' }, undefined],
    ['not among the only rules', { '.swiftlint.yml': 'only_rules: [todo]' }, undefined],
    ['not included', { '.swiftlint.yml': 'included: [Sources]' }, undefined],
    ['excluded', { '.swiftlint.yml': 'excluded:\n  - "**/T"' }, undefined],
    ['SwiftFormat', { '.swiftformat': '--indent 2\n--max-width 100 # wrap' }, 100],
    ['SwiftFormat without a width', { '.swiftformat': '--maxwidth none' }, undefined],
    ['SwiftFormat elsewhere', { '.swiftformat': '--maxwidth 100\n--exclude Pods,Tests' }, undefined],
    ["swift-format's default", { '.swift-format': '{ "version": 1 }' }, 100],
    ['swift-format', { '.swift-format': '{\n  "lineLength" : 110\n}' }, 110],
    ['the last section', { '.editorconfig': '[*]\nmax_line_length = 70\n[*.{h,swift}]\nmax_line_length = 95' }, 95],
    ['another kind of file', { '.editorconfig': '[*.md]\nmax_line_length = 70' }, undefined],
    [
      'a nearer root',
      { '.editorconfig': '[*]\nmax_line_length = 70', 'Tests/.editorconfig': 'root = true' },
      undefined,
    ],
    ['the lowest of two', { '.swiftlint.yml': 'line_length: 130', '.swiftformat': '--maxwidth 110' }, 110],
  ])('%s', (_, files, limit) => {
    expect(lineLimit('Tests/T/A.swift', memoryWorkspace(files))).toBe(limit);
  });
});

async function migrated(text: string, config: Tree = {}): Promise<string> {
  const { after } = await migrateTree({ ...testTarget({ 'A.swift': text }), ...config }, { swiftVersion: '6.1' });
  return after['Tests/T/A.swift']!;
}

describe('a line that the rewrite makes too long', () => {
  const limited = { '.swiftformat': '--maxwidth 60' };
  const inTest = (...lines: string[]) =>
    testCase('A', 'func testIt() throws {', ...lines.map((one) => `    ${one}`), '}');

  test('is broken inside its last closure', async () => {
    const text = await migrated(inTest('XCTAssertNoThrow(try load("settings.json"))'), limited);
    expect(text).toContain('#expect(throws: Never.self) {\n            try load("settings.json")\n        }\n');
  });

  test('is broken between its arguments, and only under a limit', async () => {
    const before = inTest(
      'guard let first = letters.first else {',
      '    return XCTFail("there are no letters")',
      '}',
      'use(first)',
    );
    expect(await migrated(before, limited)).toContain(
      'try #require(\n            letters.first,\n            "there are no letters"\n        )\n',
    );
    expect(await migrated(before)).toContain('try #require(letters.first, "there are no letters")\n');
  });

  test('has its attributes above it', async () => {
    const text = await migrated(testCase('A', 'func testThatEveryLetterOfTheAlphabetIsFound() throws {', '}'), limited);
    expect(text).toContain('    @Test\n    func thatEveryLetterOfTheAlphabetIsFound() throws {\n');
  });

  test('is never broken inside a string', async () => {
    const message = '"\\(join(letters, digits)) \\(join(digits))"';
    expect(await migrated(inTest('XCTFail(', `    ${message}`, ')', `XCTFail(${message})`), limited)).toContain(
      `Issue.record(\n            ${message}\n        )\n        Issue.record(\n            ${message}\n        )\n`,
    );
  });

  test('stays if it was too long before, or if the linter is off there', async () => {
    const long = await migrated(
      inTest('XCTAssertNoThrow(try load("the/way/to/the/folder/of/settings.json"))'),
      limited,
    );
    expect(long).toContain('{ try load("the/way/to/the/folder/of/settings.json") }');
    const exempt = `// swiftlint:disable line_length\n${inTest('XCTAssertNoThrow(try load("settings.json"))')}`;
    expect(await migrated(exempt, limited)).toContain('{ try load("settings.json") }');
  });
});

describe("SwiftLint's comments", () => {
  const setUp = ['override func setUp() { clock = Clock() }', 'func testIt() { XCTAssertEqual(clock.hour, 0) }'];
  const clock = '\nstruct Clock { let hour = 0 }\n';

  test.each([
    ['on the line', ['var clock: Clock! // swiftlint:disable:this implicitly_unwrapped_optional']],
    ['above it', ['// swiftlint:disable:next implicitly_unwrapped_optional', 'var clock: Clock!']],
    [
      'around it',
      [
        '// swiftlint:disable implicitly_unwrapped_optional',
        'var clock: Clock!',
        '// swiftlint:enable implicitly_unwrapped_optional',
      ],
    ],
  ])('go with what they excused: %s', async (_, lines) => {
    const text = await migrated(testCase('A', ...lines, ...setUp) + clock);
    expect(text).not.toContain('Clock!');
    expect(text).not.toContain('swiftlint');
  });

  test('keep their other rules, and what was stale before', async () => {
    const text = await migrated(
      testCase(
        'A',
        'func testIt() {',
        '    XCTAssertTrue(try! sum() == 2) // swiftlint:disable:this xct_specific_matcher force_try',
        '    print(1) // swiftlint:disable:this force_cast',
        '}',
      ),
    );
    expect(text).toContain(') // swiftlint:disable:this force_try\n');
    expect(text).toContain('print(1) // swiftlint:disable:this force_cast\n');
  });

  test('stay next to their line when attributes come between', async () => {
    const before = testCase('a', 'func testIt() {}').replace('final', '// swiftlint:disable:next type_name\nfinal');
    expect(await migrated(before)).toMatch(/@Suite.*\n\/\/ swiftlint:disable:next type_name\nstruct a/);
  });
});
