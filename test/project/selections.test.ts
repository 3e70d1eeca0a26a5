// Test plans, schemes and LinuxMain.swift say which tests run. They say the same afterwards.
import { describe, expect, test } from 'vitest';
import { memoryWorkspace } from '../../src/engine/memory-workspace.js';
import { migrate, migrateSource } from '../../src/index.js';
import { readModules } from '../../src/swift/project/layout.js';
import { scratch } from '../support/scratch.js';
import { testCase } from '../swift/support.js';
import { manifest, migrated, xcodeProject } from './support.js';

const PBXPROJ = 'Bank.xcodeproj/project.pbxproj';
const SCHEME = 'Bank.xcodeproj/xcshareddata/xcschemes/Bank.xcscheme';
const adds = 'func testAdds() { XCTAssertEqual(1 + 1, 2) }';
const bank = {
  [PBXPROJ]: xcodeProject({ Cards: { files: ['Cards/A.swift', 'Cards/B.swift'] } }),
  'Cards/A.swift': testCase('A', adds, 'func testSlow() { measure {} }'),
  'Cards/B.swift': testCase('B', adds),
};
const plan = (fields, name = 'Cards') =>
  JSON.stringify({ testTargets: [{ ...fields, target: { name } }] }, undefined, 2);
const scheme = (attributes: string, ...skipped: string[]) =>
  `<TestableReference ${attributes}>\n  <BuildableReference BlueprintName = "Cards"/>\n${skipped
    .map((identifier) => `  <Test\n    Identifier = "${identifier}">\n  </Test>\n`)
    .join('')}</TestableReference>\n`;

describe('a test plan', () => {
  test.each([
    [
      ['A/testSlow()', 'Gone'],
      ['ALegacy/testSlow()', 'Gone'],
    ],
    [['A'], { suites: [{ name: 'A' }], xctestClasses: [{ name: 'ALegacy' }] }],
    [
      ['B/testAdds()', 'Gone'],
      { suites: [{ name: 'B', testFunctions: ['testAdds()'] }], xctestClasses: [{ name: 'Gone' }] },
    ],
    [
      { suites: [{ name: 'Outer', suites: [{ name: 'Inner' }] }], xctestClasses: [{ name: 'B' }] },
      { suites: [{ name: 'B' }, { name: 'Outer', suites: [{ name: 'Inner' }] }] },
    ],
  ])('that lists %j comes to list %j', async (before, wanted) => {
    for (const key of ['skippedTests', 'selectedTests']) {
      const { after, notes, cwd } = await migrated({ ...bank, 'All.xctestplan': plan({ [key]: before }) });
      expect(JSON.parse(after['All.xctestplan'])).toEqual(JSON.parse(plan({ [key]: wanted })));
      expect(notes).not.toContain('named-elsewhere');
      expect((await migrate({ cwd })).edits).toEqual([]);
    }
  });

  test("that names another target's class is left alone", async () => {
    const other = plan({ skippedTests: ['A'] }, 'Loans');
    expect((await migrated({ ...bank, 'All.xctestplan': other })).after['All.xctestplan']).toBe(other);
  });

  test('follows the tests of a guessed target, whatever it calls that', async () => {
    const { after } = await migrated({
      'Tests/B.swift': bank['Cards/B.swift'],
      'All.xctestplan': plan({ skippedTests: ['B'] }),
    });
    expect(JSON.parse(after['All.xctestplan']).testTargets[0].skippedTests).toEqual({ suites: [{ name: 'B' }] });
  });

  test('keeps its tests where it cannot change', async () => {
    const cwd = scratch({ ...bank, 'All.xctestplan': plan({ skippedTests: ['B'] }) });
    const { files } = await migrateSource(bank['Cards/B.swift'], 'Cards/B.swift', { cwd });
    expect(files.flatMap(({ tests }) => tests)).toMatchObject([{ reasons: [{ id: 'needs-other-file' }] }]);
  });
});

test('a scheme skips both halves of a split class, unless it is generated', async () => {
  const tree = { ...bank, [SCHEME]: scheme('', 'A', 'B/testAdds()') };
  expect((await migrated(tree)).after[SCHEME]).toBe(scheme('', 'A', 'ALegacy', 'B/testAdds()'));
  const generated = await migrated({ ...tree, '.gitignore': '*.xcodeproj\n' });
  expect(generated.after[SCHEME]).toBe(tree[SCHEME]);
  expect(generated.notes).toContain('named-elsewhere');
});

test.each([
  [{}, false],
  [{ [SCHEME]: scheme('parallelizable = "NO"') }, true],
  [{ [SCHEME]: scheme('skipped = "NO"') }, false],
  [{ [SCHEME]: scheme('parallelizable = "NO"'), 'All.xctestplan': plan({}) }, false],
  [{ [SCHEME]: `<TestPlanReference/>${scheme('')}`, 'All.xctestplan': plan({ parallelizable: false }) }, true],
  [{ 'All.xctestplan': plan({ parallelizable: false }), 'Off.xctestplan': plan({ enabled: false }) }, true],
])('with %j, whether a target runs serially is %s', (files, runsSerially) => {
  expect(readModules(memoryWorkspace({ ...bank, ...files }))).toMatchObject([{ runsSerially }]);
});

describe('LinuxMain.swift', () => {
  const tree = {
    'Package.swift': manifest('.testTarget(name: "Fast"), .testTarget(name: "Huge")'),
    'Tests/LinuxMain.swift': 'import Fast\n// import Huge\nimport XCTest\n\nXCTMain(fastTests())\n',
    'Tests/Fast/Lists.swift': `import XCTest\n\npublic func fastTests() -> [XCTestCaseEntry] { [testCase([("testAdds", A.testAdds)])] }\n`,
    'Tests/Fast/A.swift': testCase('A', adds, '/// Needs a keychain.', 'func testLocks() {}', 'func testOpens() {}'),
    'Tests/Huge/B.swift': testCase('B', 'func testSlow() { measure {} }'),
  };

  test('goes with its lists, and what it left out stays off Linux', async () => {
    const { after, result, cwd } = await migrated(tree);
    expect(Object.keys(after)).toEqual(['Package.swift', 'Tests/Fast/A.swift', 'Tests/Huge/B.swift']);
    expect(after['Tests/Fast/A.swift']).toContain(
      '== 2) }\n    #if !os(Linux)\n    /// Needs a keychain.\n    @Test func locks() {}\n    @Test func opens() {}\n    #endif\n}',
    );
    expect(after['Tests/Huge/B.swift']).toContain('#if !os(Linux)\n    func testSlow() { measure {} }\n    #endif');
    expect(result.notes.find(({ id }) => id === 'left-out-on-linux').message).toContain('B.testSlow');
    expect((await migrate({ cwd })).edits).toEqual([]);
  });

  test('keeps a test running that it names only by its label', async () => {
    const list = 'static let allTests = [("testAdds", testAdds), ("testOpens", testAdds)]';
    const { after } = await migrated({
      ...tree,
      'Tests/Fast/Lists.swift':
        'import XCTest\n\npublic func fastTests() -> [XCTestCaseEntry] { [testCase(A.allTests)] }\n',
      'Tests/Fast/A.swift': testCase('A', adds, 'func testOpens() {}', list),
    });
    expect(after['Tests/Fast/A.swift']).toContain('@Test func opens() {}');
    expect(after['Tests/Fast/A.swift']).not.toContain('os(Linux)');
  });

  test.for(['// ("testOpens", testOpens),', '/* ("testOpens", testOpens), */'])('does not list %s', async (entry) => {
    const { after } = await migrated({
      ...tree,
      'Tests/LinuxMain.swift': 'import Fast\nXCTMain([testCase(A.allTests)])\n',
      'Tests/Fast/A.swift': testCase(
        'A',
        adds,
        'func testOpens() {}',
        'static let allTests = [',
        entry,
        '("testAdds", testAdds)]',
      ),
    });
    expect(after['Tests/Fast/A.swift']).toContain('#if !os(Linux)\n    @Test func opens() {}\n    #endif');
  });

  test('that lists nothing takes no test away', async () => {
    const { after, notes } = await migrated({ ...tree, 'Tests/LinuxMain.swift': '#error("Use test discovery")\n' });
    expect(Object.values(after).join()).not.toContain('os(Linux)');
    expect(notes).toContain('newly-discovered');
  });
});
