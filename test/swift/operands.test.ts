import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { listFixtures, swiftManifest } from '../support/fixtures.js';
import { misreadFrom61 } from '../support/misread.js';
import { library } from '../toolchain/operands/kinds.js';
import { typedPairs } from '../toolchain/operands/typed.js';
import { migrateTree, type Scenario } from './support.js';

function project(bodies: string[], manifest = (text: string) => text) {
  const methods = bodies.map((body, at) => `    func test${at}() throws { ${body} }\n`).join('');
  const tree = {
    'Sources/Library/Library.swift': library,
    'Tests/T/Cases.swift': `import Library\nimport XCTest\n\nclass Cases: XCTestCase {\n${methods}}\n`,
  };
  return { ...tree, 'Package.swift': manifest(swiftManifest(Object.keys(tree), '5.10')) };
}

async function migrated(files: ReturnType<typeof project>, scenario?: Scenario): Promise<string> {
  return (await migrateTree(files, scenario)).after['Tests/T/Cases.swift']!;
}

// That each form keeps its verdict is for the compiler to say, in test/toolchain. This is about which one is chosen.
test('the macro is written unless a declaration in the code under test speaks against it', async () => {
  const forms = [
    ['XCTAssertEqual(intAt(0), 2 * 3)', '#expect(intAt(0) == 2 * 3)'],
    ['XCTAssertEqual(TicksSource(0).ticksIfAny, 2 * 3)', 'expectEqual(TicksSource(0).ticksIfAny, 2 * 3)'],
    ['XCTAssertEqual(lengthAt(0), lengthAt(1))', '#expect(lengthAt(0) == lengthAt(1))'],
    ['XCTAssertEqual(lengthAt(0), doubleAt(0))', 'expectEqual(lengthAt(0), doubleAt(0))'],
    ['XCTAssertTrue(lengthAt(0) == doubleAt(0))', 'expectEqual(lengthAt(0), doubleAt(0))'],
    ['XCTAssertEqual(elsewhere().length, doubleAt(0))', 'expectEqual(elsewhere().length, doubleAt(0))'],
    ['XCTAssertEqual([doubleAt(0)], [lengthAt(0)])', 'expectEqual([doubleAt(0)], [lengthAt(0)])'],
    ['XCTAssertEqual([1: lengthAt(0)], [1: doubleAt(0)])', 'expectEqual([1: lengthAt(0)], [1: doubleAt(0)])'],
    ['XCTAssertEqual([lengthAt(0)], [lengthAt(1)])', '#expect([lengthAt(0)] == [lengthAt(1)])'],
    ['XCTAssertEqual([Double](), [lengthAt(0)])', 'expectEqual([Double](), [lengthAt(0)])'],
    ['XCTAssertTrue(abs(1) == byteAt(1))', '#expect((abs(1) == byteAt(1)) as Bool)'],
    ['XCTAssertEqual(IntSource(0).read(), 6)', 'expectEqual(IntSource(0).read(), 6)'],
    ['XCTAssertEqual(Record(1), Record(1))', '#expect(Record(1) == Record(1))'],
    ['XCTAssertEqual(Memo(1), Memo(1))', 'expectEqual(Memo(1), Memo(1))'],
    ['XCTAssertEqual(dataAt(0), dataAt(1))', 'expectEqual(dataAt(0), dataAt(1))'],
    ['XCTAssertEqual(listAt(0), listAt(1))', '#expect(listAt(0) == listAt(1))'],
    ['XCTAssertEqual(samplesAt(0), samplesAt(1))', 'expectEqual(samplesAt(0), samplesAt(1))'],
    [
      'let boxes = [CGSize(width: 100, height: 50)]; XCTAssertEqual(boxes, [])',
      'let boxes = [CGSize(width: 100, height: 50)]; #expect(boxes == [])',
    ],
    [
      'XCTAssertEqual(listAt(0), (0...4).map { $0 * 2 + 1 } + (1...5).map { $0 * 2 })',
      'expectEqual(listAt(0), (0...4).map { $0 * 2 + 1 } + (1...5).map { $0 * 2 })',
    ],
    ['XCTAssertEqual(listAt(0), [1] + listAt(1))', '#expect(listAt(0) == [1] + listAt(1))'],
    ['XCTAssertEqual(listAt(0), [1] + listAt(1) + [2])', 'expectEqual(listAt(0), [1] + listAt(1) + [2])'],
    ['XCTAssertEqual(intAt(0), listAt(0)[0] + 1 + 2)', '#expect(intAt(0) == listAt(0)[0] + 1 + 2)'],
    ['XCTAssertTrue(Int?.none.isBlank)', '#expect(Int?.none.isBlank as Bool)'],
    ['XCTAssertTrue([Int]?.some([]).has(1))', '#expect([Int]?.some([]).has(1) as Bool)'],
    ['XCTAssertTrue(Folder(4).isLeaf)', '#expect(Folder(4).isLeaf as Bool)'],
    ['XCTAssertTrue(Folder(4) as Any is Int)', '#expect((Folder(4) as Any is Int) as Bool)'],
    ['_ = try XCTUnwrap(try? IntSource(0).load())', '_ = try #require(try? IntSource(0).load())'],
    ['XCTAssertNil(TeamSource(0).teamIfAny)', 'expectNil(TeamSource(0).teamIfAny)'],
    ['XCTAssertNotNil(TeamSource(0).teamIfAny)', '#expect(TeamSource(0).teamIfAny != nil)'],
    ['XCTAssertNotNil(intAt(0))', 'expectNotNil(intAt(0))'],
    ['_ = try XCTUnwrap(intAt(0))', '_ = try requireValue(intAt(0))'],
    ['_ = try XCTUnwrap(IntSource(0).itself?.int)', '_ = try #require(IntSource(0).itself?.int)'],
  ];
  const code = await migrated(project(forms.map(([before]) => before!)));
  expect(Array.from(code.matchAll(/throws \{ (.*) \}$/gm), ([, body]) => body)).toEqual(
    forms.map(([, after]) => after),
  );
});

test.each([
  ['enum Tab { case first; static func == (index: Int, tab: Self) -> Bool { true } }', '#expect(intAt(0) == 1)'],
  ['extension Int { static func == (one: Self, other: Self) -> Bool { true } }', 'expectEqual(intAt(0), 1)'],
  ['extension Int { static func == (one: Int, other: Self) -> Bool { true } }', 'expectEqual(intAt(0), 1)'],
])('Self in an operator means the type around it: %s', async (declaration, form) => {
  const files = { ...project(['XCTAssertEqual(intAt(0), 1)']), 'Sources/Library/Own.swift': declaration };
  expect(await migrated(files)).toContain(form);
});

describe('the shape that Swift 6.1 and later misread', () => {
  test.each([
    ['#expect((a?["k"] ?? "").contains("x"))', 1],
    ['#expect(!list.filter { $0?.isOn ?? false }.isEmpty)', 1],
    ['try #require(wrap(a?.b).c, "why")', 1],
    ['#expect((a?.b ?? "").isEmpty as Bool)', 0],
    ['#expect(list.contains(a?.b))', 0],
    ['try #require((a as? B)?.c)', 0],
    ['#expect(try (a?.b ?? c()).isEmpty)', 0],
  ])('is found in %s %i times', (code, count) => expect(misreadFrom61(code)).toHaveLength(count));

  test('is in no stored output', () => {
    const outputs = listFixtures('swift').flatMap(({ output }) => Object.entries(output ?? {}));
    const texts = outputs.filter(([path, text]) => path.endsWith('.swift') && text.includes('import Testing'));
    expect(texts.flatMap(([, text]) => misreadFrom61(text))).toEqual([]);
  });

  test('is written for no generated assertion, whatever the version', async () => {
    const bodies = fc
      .sample(typedPairs, { seed: 61, numRuns: 600 })
      .flatMap(([first]) => (first!.includes('?') ? [first!] : []));
    const code = await migrated(project(bodies), { swiftVersion: '6.0' });
    expect(code).not.toContain('XCTAssert');
    expect(misreadFrom61(code)).toEqual([]);
  });
});

test.each([
  ['Decimal', true],
  ['Int', false],
])('a table whose rows turn out to be %s imports Foundation: %s', async (type, isImported) => {
  const loop = 'let all: [Debt.Amount] = [1, 2]\nfor one in all { XCTAssertTrue(isOwed(one)) }';
  const own = `import Foundation\npublic enum Debt { public typealias Amount = ${type} }\npublic func isOwed(_: Debt.Amount) -> Bool { true }\n`;
  const code = await migrated({ ...project([`\n${loop}\n`]), 'Sources/Library/Own.swift': own });
  expect(code).toContain(`: ${type})`);
  expect(code.includes('import Foundation')).toBe(isImported);
});

test('Foundation stays imported where members are visible only through an import', async () => {
  const feature = (text: string) =>
    text.replace(/dependencies: \[.*?\]/, '$&, swiftSettings: [.enableUpcomingFeature("MemberImportVisibility")]');
  const bodies = ['XCTAssertEqual(dataAt(0).count, 1)'];
  expect(await migrated(project(bodies))).not.toContain('import Foundation');
  expect(await migrated(project(bodies, feature))).toContain('import Foundation');
});

test.each([
  ['6.2', '', true],
  ['6.1', '', false],
  ['6.2', 'platforms: [.iOS(.v16)], ', false],
])('at Swift %s with "%s" a trap becomes an exit test: %s', async (swiftVersion, platforms, isWritten) => {
  const files = project(['XCTAssertNotNil(catchBadInstruction { _ = intAt(0) })'], (text) =>
    text.replace('targets:', `${platforms}targets:`),
  );
  expect((await migrated(files, { swiftVersion })).includes('processExitsWith')).toBe(isWritten);
});
