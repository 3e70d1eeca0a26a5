import { expect, onTestFinished, test, vi } from 'vitest';
import { toSettings } from '../../src/engine/config.js';
import { memoryWorkspace } from '../../src/engine/memory-workspace.js';
import { migrateSwift } from '../../src/languages/swift.js';
import { type ReasonId, swiftReasons } from '../../src/swift/reasons.js';
import { expect as expectRule } from '../../transforms/swift/expect.js';
import { xcodeProject } from '../project/support.js';
import type { Tree } from '../support/files.js';
import { swiftManifest } from '../support/fixtures.js';
import { migrateTree, type Scenario, testCase, testTarget } from './support.js';

/** An input that earns the reason, and the `<file>:<line>` that the reason must point to. */
interface Example {
  files: Tree;
  at: string;
  scenario?: Scenario;
}

const passes = 'func testPasses() { XCTAssertEqual(1 + 1, 2) }';
const waits = 'let done = expectation(description: "done"); wait(for: [done], timeout: 1)';
const inClass = (...members: string[]): Example => ({
  files: testTarget({ 'A.swift': testCase('A', ...members) }),
  at: 'A.swift:4',
});
const inTest = (body: string) => inClass(`func testIt() throws { ${body} }`);
const inFile = (line: number, ...lines: string[]): Example => ({
  files: testTarget({ 'A.swift': ['import XCTest', ...lines, ''].join('\n') }),
  at: `A.swift:${line}`,
});

const reasonsToStay = {
  'performance-test': inTest('measure {}'),
  'ui-test': inTest('XCUIApplication().launch()'),
  'unsupported-api': inTest('XCTAssertEqual(testRun?.failureCount, 0)'),
  'observing-expectation': inTest('wait(for: [expectation(forNotification: saved, object: nil)], timeout: 1)'),
  'wait-in-callback': inTest(`queue.sync { ${waits} }`),
  'blocking-call': inTest('Thread.sleep(forTimeInterval: XCTWaiter.wait(for: [], timeout: 1) == .completed ? 1 : 2)'),
  'isolated-callback': {
    files: {
      ...inTest(`let log = Log(); load { log.add() }; ${waits}`).files,
      'Package.swift': swiftManifest(['Tests/T/A.swift'], '6.0'),
    },
    at: 'A.swift:4',
  },
  'run-loop': inTest('RunLoop.main.run(until: Date())'),
  'main-thread': inTest('XCTAssertTrue(Thread.isMainThread)'),
  'dynamic-skip': inTest('store.load(); try XCTSkipIf(store.isEmpty)'),
  'needs-newer-swift': inTest('add(XCTAttachment(string: "log"))'),
  'queued-by-set-up': inFile(
    3,
    'final class Feed { var count = 0; init() { DispatchQueue.main.async { self.count = 1 } } }',
    'final class A: XCTestCase { let feed = Feed()',
    'func load() async {}',
    'func testIt() { XCTAssertEqual(feed.count, 0) } }',
  ),
  'custom-lifecycle': inClass('override func run() { for _ in 1...2 { super.run() } }', passes),
  'class-teardown': {
    ...inFile(
      6,
      'class Base: XCTestCase { override func tearDown() { print("done") } }',
      '// testshift:twin-of Base',
      'class BaseSuite { func tearDown() { print("done") } }',
      'class A: Base {',
      'override class func tearDown() { print("done") }',
      `${passes} }`,
    ),
    scenario: { swiftVersion: '6.1' },
  },
  'unsupported-class': inFile(3, 'enum Outer {', `class A: XCTestCase { ${passes} }`, '}'),
  'outside-base-class': inFile(3, 'import Pixels', `class A: PixelTestCase { ${passes} }`),
  'outside-helper': inFile(3, 'import Pixels', 'class A: XCTestCase { func testIt() { assertSamePixels(1, 2) } }'),
  'shared-helper': inFile(
    2,
    'func finish(_ done: XCTestExpectation) { done.fulfill() }',
    'class A: XCTestCase { func testIt() { finish(expectation(description: "a")); waitForExpectations(timeout: 1) } }',
    'class B: XCTestCase { func testIt() { measure { finish(XCTestExpectation()) } } }',
  ),
  'shared-class': inClass(
    'func testFirst() { Self.steps += 1 }',
    'func testSecond() { measure { XCTAssertEqual(Self.steps, 1) } }',
    'static var steps = 0',
  ),
  'inherited-test': inFile(2, `class A: XCTestCase { ${passes} }`, 'class B: A { func testSpeed() { measure {} } }'),
  'called-test': inClass(passes, 'func testSpeed() { measure { testPasses() } }'),
  'test-order': {
    files: testTarget({
      'A.swift': testCase('A', 'static var steps = 0', 'func testSecond() { XCTAssertEqual(Self.steps, 1) }'),
      'B.swift': 'extension A {\n    func testFirst() { Self.steps += 1 }\n}\n',
    }),
    at: 'A.swift:3',
  },
  'name-clash': inFile(4, 'import Markup', 'import Tracker', 'class A: XCTestCase { func testIt() { _ = Tag("a") } }'),
  'needs-other-file': {
    files: testTarget({
      'A.swift': testCase('A', 'func testIt() { assertEven(2) }'),
      'B.swift': 'import XCTest\nfunc assertEven(_ number: Int) { XCTAssertEqual(number % 2, 0) }\n',
    }),
    at: 'B.swift:1',
    scenario: { paths: ['Tests/T/A.swift'], workspace: { canChangeOtherFiles: false } },
  },
  'broken-dependency': {
    files: testTarget({ 'A.swift': testCase('A', passes), 'B.swift': 'import XCTest\nextension A {\n' }),
    at: 'B.swift:2',
  },
  'public-helper': {
    files: {
      'Package.swift': `// swift-tools-version:5.10\nlet package = Package(name: "P", products: [.library(name: "L", targets: ["L"])], targets: [.target(name: "L"), .testTarget(name: "T", dependencies: ["L"])])\n`,
      'Sources/L/L.swift': 'import XCTest\nopen class Base: XCTestCase {}\n',
      'Tests/T/A.swift': `import L\nclass A: Base { ${passes} }\n`,
    },
    at: 'L.swift:2',
  },
  'fixed-file': {
    files: {
      'App.xcodeproj/project.pbxproj': xcodeProject({
        Unit: { files: ['Unit/A.swift', 'Unit/Check.swift'] },
        App: { type: 'application', files: ['Unit/Check.swift'] },
      }),
      'Unit/A.swift': testCase('A', 'func testIt() { check() }'),
      'Unit/Check.swift': 'import XCTest\nfunc check() { XCTFail() }\n',
    },
    at: 'Check.swift:2',
  },
  ignored: inClass(`${passes} // testshift:ignore`),
} satisfies Partial<Record<ReasonId, Example>>;

const sleeps = 'func testIt() async { await Task.yield() }';
const notes = {
  'unseen-state': {
    files: testTarget({ 'A.swift': testCase('A', sleeps), 'B.swift': testCase('B', sleeps) }),
    at: 'A.swift:3',
    scenario: { parallel: true },
  },
  'beside-swift-testing': {
    files: testTarget({ 'A.swift': testCase('A', passes), 'B.swift': 'import Testing\n@Test func other() {}\n' }),
    at: 'B.swift:2',
  },
  'named-elsewhere': {
    files: { ...inClass(passes).files, 'scripts/ci.sh': 'set -e\nswift test --filter T.A/testPasses\n' },
    at: 'ci.sh:2',
  },
  'newly-discovered': {
    files: { ...inClass(passes).files, 'Tests/LinuxMain.swift': 'import XCTest\nXCTMain([])\n' },
    at: 'LinuxMain.swift:1',
  },
  'left-out-on-linux': {
    files: {
      ...inClass(passes, 'func testOther() {}').files,
      'Tests/LinuxMain.swift': 'import T\nXCTMain([testCase([("testPasses", A.testPasses)])])\n',
    },
    at: 'LinuxMain.swift:1',
  },
  'could-fold': inClass(
    ...[1, 2, 3].map((at) => `func test${at}() { XCTAssertEqual(twice(${at}), 2) }`),
    'func twice(_ number: Int) -> Int { number * 2 }',
  ),
  'no-sentences': { ...inClass(passes), at: 'A.swift:3', scenario: { rules: { sentences: true } } },
  'guessed-targets': { files: { 'ATests/A.swift': testCase('A', passes) }, at: 'A.swift:1' },
  'generate-project': {
    files: {
      'project.yml': 'name: App\ntargets:\n  Unit:\n    type: bundle.unit-test\n    sources: [Unit]\n',
      'Unit/A.swift': testCase('A', `func testIt() { ${waits} }`),
    },
    at: 'TestshiftSupport.swift:1',
  },
} satisfies Partial<Record<ReasonId, Example>>;

const describeReason = ({ id, location }) => `${id} at ${location.file.split('/').at(-1)}:${location.line}`;

test('every reason has an example here', () => {
  const shown = [
    ...Object.keys(reasonsToStay),
    ...Object.keys(notes),
    'syntax-error',
    'failed-check',
    'many-splits',
    'swift-testing-package',
    'swift-version',
    'unreadable-manifest',
    // In test/project/targets.test.ts, libraries.test.ts and shared-support.test.ts.
    'support-copies',
    'objective-c',
    'old-deployment-target',
    'quick-spec',
    'raised-deployment-target',
    'test-observer',
    'unlinked-reporter',
  ];
  expect(shown.sort()).toEqual(Object.keys(swiftReasons).sort());
});

test.for(Object.entries<Example>(reasonsToStay))('a test stays for %s', async ([id, { files, at, scenario }]) => {
  const { tests, changes } = await migrateTree(files, scenario);
  expect(tests.flatMap(({ reasons }) => reasons).map(describeReason)).toContain(`${id} at ${at}`);
  expect(changes).toEqual([]);
});

test.for(Object.entries<Example>(notes))('tests move with the note %s', async ([id, { files, at, scenario }]) => {
  const { decisions, notes } = await migrateTree(files, scenario);
  expect(new Set(Object.values(decisions))).toEqual(new Set(['moves']));
  expect(notes.map(describeReason)).toEqual([`${id} at ${at}`]);
});

test('a file is left alone for syntax-error', async () => {
  const { skipped, changes } = await migrateTree(inTest('let = XCTAssertTrue(isOn)').files);
  expect(skipped.map(describeReason)).toEqual(['syntax-error at A.swift:4']);
  expect(changes).toEqual([]);
});

test('a test stays for failed-check when a rule leaves its assertion behind', async () => {
  const faultyRule = vi.spyOn(expectRule, 'rewrite').mockImplementation(() => {});
  onTestFinished(() => faultyRule.mockRestore());
  const { tests, changes } = await migrateTree(inClass(passes).files);
  expect(tests.flatMap(({ reasons }) => reasons).map(describeReason)).toEqual(['failed-check at A.swift:4']);
  expect(changes).toEqual([]);
});

test('a dependency on the swift-testing package is warned of, and never added', async () => {
  const { files } = inClass(passes);
  expect((await migrateTree(files)).after['Package.swift']).toBe(files['Package.swift']);
  const dependency = '.package(url: "https://github.com/swiftlang/swift-testing.git", from: "0.99.0")';
  const manifest = files['Package.swift'].replace('targets: [', `dependencies: [${dependency}], targets: [`);
  const { notes } = await migrateTree({ ...files, 'Package.swift': manifest });
  expect(notes.map(describeReason)).toEqual(['swift-testing-package at Package.swift:4']);
});

test('the chosen version is noted where it was read', async () => {
  const { notes } = await migrateSwift(
    memoryWorkspace({ ...inClass(passes).files, '.swift-version': '6.1\n' }),
    toSettings({}, {}),
  );
  expect(notes.map(describeReason)).toEqual(['swift-version at .swift-version:1']);
});

test('a manifest that cannot be read is noted, with the guess that follows', async () => {
  const { notes } = await migrateTree({
    ...inClass(passes).files,
    'Package.swift': '// swift-tools-version:5.10\nlet package = Package(',
  });
  expect(notes.map(describeReason)).toEqual(['unreadable-manifest at Package.swift:1', 'guessed-targets at A.swift:1']);
});

test.each([
  ['ABCD', []],
  ['ABCDE', ['many-splits at A.swift:2']],
])('a cause that splits the classes %s gives the notes %j', async (names, expected) => {
  const classes = [...names].map(
    (name) => `final class ${name}: XCTestCase { ${passes}\nfunc testSpins() { spin() } }`,
  );
  const { notes } = await migrateTree(inFile(2, 'func spin() { RunLoop.main.run(until: Date()) }', ...classes).files);
  expect(notes.map(describeReason)).toEqual(expected);
});
