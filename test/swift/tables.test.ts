import { describe, expect, test } from 'vitest';
import { commonNames, sentenceFor } from '../../src/swift/plan/names/identifiers.js';
import { migrateTree, testCase, testTarget } from './support.js';

const twice = (name: string, number: number) => `func ${name}() { XCTAssertEqual(twice(${number}), ${number * 2}) }`;
const library = { 'Twice.swift': 'func twice(_ number: Int) -> Int { number * 2 }\n' };
const lookAlikes = (...more: string[]) =>
  testTarget({
    ...library,
    'A.swift': testCase('A', twice('testOfOne', 1), twice('testOfTwo', 2), twice('testOfThree', 3), ...more),
  });
const fold = { rules: { fold: true } };

describe('fold', () => {
  test('is off by default, and a note says what it would do', async () => {
    const { tests, notes } = await migrateTree(lookAlikes());
    expect(tests.map(({ becomes }) => becomes?.name)).toEqual(['ofOne', 'ofTwo', 'ofThree']);
    expect(notes.find(({ id }) => id === 'could-fold')?.message).toContain('3 near-identical tests into one table');
  });

  test('each old test is followed to its case', async () => {
    const { tests, notes } = await migrateTree(lookAlikes(), fold);
    expect(tests.map(({ becomes }) => becomes)).toEqual(
      ['testOfOne', 'testOfTwo', 'testOfThree'].map((label) => ({
        suite: 'A',
        name: 'ofOneAndSimilar',
        parameterized: true,
        case: label,
      })),
    );
    expect(notes.map(({ id }) => id)).not.toContain('could-fold');
  });

  test('a test that a script names, or that stays, is left out', async () => {
    const files = lookAlikes(twice('testOfFour', 4), '// testshift:ignore', twice('testOfFive', 5));
    const { tests } = await migrateTree({ ...files, 'ci.sh': 'swift test --filter T.A/testOfTwo\n' }, fold);
    expect(tests.flatMap(({ becomes }) => becomes?.case ?? [])).toEqual(['testOfOne', 'testOfThree', 'testOfFour']);
  });

  test('the table takes no name that a test beside it gets', async () => {
    const members = [1, 2, 3].map((number) => twice(`testTwiceSmall${number}`, number));
    const files = testTarget({ ...library, 'A.swift': testCase('A', ...members, 'func testTwiceSmall() {}') });
    const { tests } = await migrateTree(files, fold);
    expect(new Set(tests.map(({ becomes }) => becomes?.name))).toEqual(new Set(['twiceSmallCases', 'twiceSmall']));
  });

  test.for([
    [['testTrimFields1', 'testTrimFields2'], 'testTrimFields'],
    [['test_parse_whenEmpty_returnsNil', 'test_parse_whenBlank_returnsNil'], 'testParseReturnsNil'],
    [['testSlugOfSpaces', 'testSlugOfTabs'], 'testSlugCases'],
    [['testOne', 'testTwo'], 'testOneAndSimilar'],
  ] as const)('%j are named %s', ([names, common]) => {
    expect(commonNames(names)[0]).toBe(common);
  });
});

describe('sentences', () => {
  test.for([
    ['test_parse_whenEmpty_returnsNil', 'parse when empty returns nil'],
    ['testParsesURLsOverIPv6', 'parses URLs over IPv6'],
    ['testUTF8HasNoBOM', 'UTF8 has no BOM'],
    ['test2xxIsHealthy', '2xx is healthy'],
    ['testIsANumber', 'is a number'],
    ['testÜberGröße', 'über größe'],
    ['testZero', undefined],
    ['test', undefined],
    ['testA🙂Smiles', undefined],
  ] as const)('%s reads %s', ([name, sentence]) => {
    expect(sentenceFor(name)).toBe(sentence);
  });

  test.for([
    ['6.1', 'ofOne', true],
    ['6.2', 'of one', false],
  ] as const)('on Swift %s a test is called %s', async ([swiftVersion, name, isNoted]) => {
    const { tests, notes } = await migrateTree(lookAlikes(), { rules: { sentences: true }, swiftVersion });
    expect(tests[0]?.becomes?.name).toBe(name);
    expect(notes.some(({ id }) => id === 'no-sentences')).toBe(isNoted);
  });
});

describe('loops', () => {
  const loopOver = (declaration: string, toolsVersion: string) => {
    const files = testTarget({
      'Tone.swift': `${declaration}\n`,
      'A.swift': testCase('A', 'func testTones() { for tone in Tone.allCases { XCTAssertNotEqual("\\(tone)", "") } }'),
    });
    return { ...files, 'Package.swift': files['Package.swift']!.replace('5.10', toolsVersion) };
  };

  test.for([
    ['public enum Tone: CaseIterable { case low, high }', '5.10', 'moves'],
    ['@frozen public enum Tone: CaseIterable { case low, high }', '5.10', 'moves with arguments'],
    ['public enum Tone: CaseIterable { case low, high }', '6.0', 'moves'],
    ['public enum Tone: CaseIterable, Sendable { case low, high }', '6.0', 'moves with arguments'],
    ['@MainActor enum Tone: CaseIterable { case low, high }', '5.10', 'moves'],
    ['@available(macOS 15, *) enum Tone: CaseIterable { case low, high }', '5.10', 'moves with arguments'],
    ['enum Tone: CaseIterable { case low; static var allCases: [Tone] = [.low] }', '5.10', 'moves'],
  ] as const)('%s, tools %s: %s', async ([declaration, toolsVersion, decision]) => {
    expect((await migrateTree(loopOver(declaration, toolsVersion))).decisions).toEqual({ 'T.A/testTones': decision });
  });

  test.for([
    ['Failure(function: function, line: line)', 'moves with arguments'],
    ['"\\(function)-\\(UUID())"', 'moves with arguments'],
    ['Fixture(named: function)', 'moves'],
    ['Bundle.module.path(forResource: function, ofType: nil) ?? UUID().uuidString', 'moves'],
  ] as const)('a helper that turns #function into %s: %s', async ([value, decision]) => {
    const members = [
      `func make(function: String = #function, line: UInt = #line) -> Any { ${value} }`,
      'func testMakes() { for one in [1, 2] { XCTAssertNotEqual("\\(make())", "\\(one)") } }',
    ];
    const { decisions, tests } = await migrateTree(testTarget({ 'A.swift': testCase('A', ...members) }));
    expect(decisions).toEqual({ 'T.A/testMakes': decision });
    expect(tests[0]?.becomes?.name).toBe('testMakes');
  });

  test('a later run leaves alone a parameter that is called line', async () => {
    const loop = 'for (one, line) in [(1, #line), (2, #line)] as [(Int, UInt)] { XCTAssertEqual(one, 1, line: line) }';
    const files = testTarget({
      'A.swift': testCase('A', `func testLines() { ${loop} }`),
      'B.swift': testCase('B', 'func testOther() { XCTAssertEqual(1, 1) }'),
    });
    const first = await migrateTree(files, { paths: ['Tests/T/A.swift'] });
    const second = await migrateTree(first.after);
    expect(second.decisions).toEqual({ 'T.B/testOther': 'moves' });
    expect(second.after['Tests/T/A.swift']).toContain('(one: Int, line: UInt)');
  });

  test('a list that is not Sendable does not become static under checking', async () => {
    const files = testTarget({
      'Box.swift': 'final class Box { var size = 0 }\n',
      'A.swift': testCase(
        'A',
        'func testSizes() { let all = [Box()]; for one in [all.count, 2] { XCTAssert(one > 0) } }',
      ),
    });
    const { decisions } = await migrateTree({ ...files, 'All.xcconfig': 'SWIFT_STRICT_CONCURRENCY = complete\n' });
    expect(decisions).toEqual({ 'T.A/testSizes': 'moves' });
  });

  test.for([
    [['A/testCounts()'], 'moves'],
    [['A', 'A/testCounts()'], 'moves with arguments'],
  ] as const)('a test plan that skips %j: %s', async ([skippedTests, decision]) => {
    const files = testTarget({
      'A.swift': testCase('A', 'func testCounts() { for one in [1, 2] { XCTAssert(one > 0) } }'),
    });
    const plan = JSON.stringify({ testTargets: [{ skippedTests, target: { name: 'T' } }] });
    const { decisions, tests } = await migrateTree({ ...files, 'A.xctestplan': plan });
    expect(decisions).toEqual({ 'T.A/testCounts': decision });
    expect(tests[0]?.becomes?.name).toBe('testCounts');
  });

  test.for([
    ['let unit = 1', 'moves'],
    ['var last: CLLocationCoordinate2D?', 'moves with arguments'],
  ] as const)('rows of a type from a framework, in a file with %s: %s', async ([member, decision]) => {
    const files = testTarget({
      'Places.swift': 'import CoreLocation\nfunc place(_ number: Int) -> CLLocationCoordinate2D { .init() }\n',
      'A.swift': testCase(
        'A',
        member,
        'func testPlaces() { for one in [place(1), place(2)] { XCTAssertEqual(one.latitude, 0) } }',
      ),
    });
    expect((await migrateTree(files)).decisions).toEqual({ 'T.A/testPlaces': decision });
  });

  test('a spy that the code under test has been handed carries state', async () => {
    const files = testTarget({
      'Spy.swift': 'final class Spy { var lines: [String] = [] }\n',
      'A.swift': testCase(
        'A',
        'let spy = Spy()',
        'override func setUp() { Log.install(spy) }',
        'func testLogs() { for count in [1, 2] { Log.write("a"); XCTAssertEqual(spy.lines.count, count) } }',
      ),
    });
    expect((await migrateTree(files)).decisions).toEqual({ 'T.A/testLogs': 'moves' });
  });

  test('a property that a delegate method writes carries state', async () => {
    const members = [
      'var calls = 0',
      'override func setUp() { Clock.delegate = self }',
      'func didTick() { calls += 1 }',
      'func testTicks() { for count in [1, 2] { Clock.tick(); XCTAssertEqual(calls, count) } }',
    ];
    const { decisions } = await migrateTree(testTarget({ 'A.swift': testCase('A', ...members) }));
    expect(decisions).toEqual({ 'T.A/testTicks': 'moves' });
  });

  test('cases that may overlap assign no shared variable', async () => {
    const files = testTarget({
      'Level.swift': 'var level = 0\n',
      'A.swift': testCase(
        'A',
        'func testLevels() async { for one in [1, 2] { level = one; XCTAssertEqual(level, one) } }',
      ),
    });
    expect((await migrateTree(files)).decisions).toEqual({ 'T.A/testLevels': 'moves with arguments' });
    expect((await migrateTree(files, { takeTurns: false })).decisions).toEqual({ 'T.A/testLevels': 'moves' });
  });
});
