import { expect, test } from 'vitest';
import { listFixtures } from '../support/fixtures.js';
import { migrateTree, testCase, testTarget } from './support.js';

const waits = 'let done = expectation(description: "done"); wait(for: [done], timeout: 1)';

function withLibrary(library: string, tests: string, products = '') {
  const targets = '[.target(name: "L"), .testTarget(name: "T", dependencies: ["L"])]';
  return {
    'Package.swift': `// swift-tools-version:5.10\nlet package = Package(name: "P", ${products}targets: ${targets})\n`,
    'Sources/L/L.swift': library,
    'Tests/T/A.swift': tests,
  };
}

test('a test stays if the library function that it calls needs a run loop or the main thread, and gives it a synchronous caller', async () => {
  const library = `
    public func drain() { CFRunLoopRun() }
    public func draw() { precondition(Thread.isMainThread) }
    public func later(_ work: () -> Void = { CFRunLoopRun() }) {}
    @available(*, noasync, message: "this func blocks")
    public func shutDown() {}
    public func start() {}`;
  const tests = testCase(
    'A',
    'func testDrains() { drain() }',
    'func testDraws() { draw() }',
    'func testDefers() { later {} }',
    'func testShutsDown() { shutDown() }',
    `func testWaitsAndShutsDown() { ${waits}; shutDown() }`,
    `func testWaitsAndStarts() { ${waits}; start() }`,
  );
  const { decisions, after } = await migrateTree(withLibrary(library, tests));
  expect(Object.values(decisions)).toEqual(['run-loop', 'main-thread', 'moves', 'moves', 'moves', 'moves']);
  expect(
    Object.values(after)
      .join()
      .match(/synchronously \{ \w+\(\) \}/g),
  ).toEqual(['synchronously { shutDown() }']);
});

test('asking for the main thread is no obstacle in a target that only Xcode builds, unless tests run in parallel', async () => {
  const { input } = listFixtures('swift').find(({ id }) => id === 'swift/suite/xcode-project')!;
  const path = Object.keys(input).find((one) => /^Notes Tests\/.*Tests\.swift$/.test(one))!;
  const files = { ...input, [path]: testCase('A', 'func testIt() { XCTAssertTrue(Thread.isMainThread) }') };
  const decide = async (parallel: boolean) =>
    Object.values((await migrateTree(files, { paths: [path], parallel })).decisions);
  expect([await decide(false), await decide(true)]).toEqual([['moves'], ['main-thread']]);
});

test("a member of a test helper's type holds back only the tests that can have a value of that type", async () => {
  const { decisions } = await migrateTree(
    testTarget({
      'Screen.swift': 'import XCTest\nstruct Screen { func next() { XCUIApplication().swipeLeft() } }\n',
      'A.swift': testCase(
        'A',
        'func makeScreen() -> Screen { Screen() }',
        'func testSwipes() { makeScreen().next() }',
        'func testIterates() { var numbers = [1].makeIterator(); XCTAssertNotNil(numbers.next()) }',
      ),
    }),
  );
  expect(Object.values(decisions)).toEqual(['ui-test', 'moves']);
});

test('only the tests that share state are put in order, or stay with each other', async () => {
  const members = [
    'static var count = 0',
    'func testZero() { XCTAssertTrue(isOn) }',
    'func testSecond() { XCTAssertEqual(Self.count, 1) }',
    'func testFirst() { Self.count += 1 }',
  ];
  const { after } = await migrateTree(testTarget({ 'A.swift': testCase('A', ...members) }));
  expect(after['Tests/T/A.swift'].match(/(?<=func )\w+/g)).toEqual(['zero', 'first', 'second']);

  const measured = testCase('A', ...members).replace('Self.count += 1', 'measure { Self.count += 1 }');
  const { decisions } = await migrateTree(testTarget({ 'A.swift': measured }));
  expect(Object.values(decisions)).toEqual(['moves', 'shared-class', 'performance-test']);
});

test('a public helper of a library product goes on reporting to XCTest', async () => {
  const helper = 'import XCTest\npublic func assertOn(_ isOn: Bool) { XCTAssertTrue(isOn) }\n';
  const tests = testCase('A', 'func testIt() { assertOn(true) }');
  const helperAfter = async (products: string) =>
    (await migrateTree(withLibrary(helper, tests, products))).after['Sources/L/L.swift'];
  expect(await helperAfter('')).toContain('#expect(isOn)');
  expect(await helperAfter('products: [.library(name: "L", targets: ["L"])], ')).toContain('dualAssertTrue(isOn)');
});

test('a class-level tearDown that only releases what the class holds goes', async () => {
  const tests = testCase(
    'A',
    'static var server: Server!',
    'override class func setUp() { server = Server() }',
    'override class func tearDown() { server = nil; super.tearDown() }',
    'func testIt() { XCTAssertTrue(Self.server.isUp) }',
  );
  const { after, decisions } = await migrateTree(testTarget({ 'A.swift': tests }));
  expect(Object.values(decisions)).toEqual(['moves']);
  expect(after['Tests/T/A.swift']).not.toContain('server = nil');

  const watcher = testCase('B', 'func testIt() { XCTAssertNil(A.server) }');
  const watched = await migrateTree(testTarget({ 'A.swift': tests, 'B.swift': watcher }), {
    paths: ['Tests/T/A.swift'],
  });
  expect(Object.values(watched.decisions)).toEqual(['needs-newer-swift']);
});

test("a test's local functions and loop variables are its own", async () => {
  const tests = testCase(
    'A',
    'override func tearDown() { XCTAssertTrue(isClean) }',
    'func testLocal() { func check() { XCTAssertTrue(isOn) }; check() }',
    'func testPattern() { for (name, value) in rows where !name.isEmpty { XCTAssertEqual(name, value) } }',
  );
  const { after, decisions } = await migrateTree(testTarget({ 'A.swift': tests }));
  expect(Object.values(decisions)).toEqual(['moves', 'moves']);
  expect(after['Tests/T/A.swift']).toContain(
    'for (name, value) in rows where !name.isEmpty { #expect(name == value) }',
  );
});

test('an override is marked @available only if what it overrides is just as restricted', async () => {
  const family = (base: string) => `import XCTest
    ${base} class Base: XCTestCase { func size() -> Int { 1 } }
    @available(macOS 14, *) class A: Base {
        override func size() -> Int { 2 }
        func testIt() { XCTAssertEqual(size(), 2) }
    }\n`;
  const same = await migrateTree(testTarget({ 'A.swift': family('@available(macOS 14, *)') }));
  expect(same.after['Tests/T/A.swift']).toMatch(/@available\(macOS 14, \*\)\s+override func size/);
  const wider = await migrateTree(testTarget({ 'A.swift': family('') }));
  expect(wider.after['Tests/T/A.swift']).toMatch(/\{\s+override func size\(\) -> Int \{ 2 \}/);
});

test('packages side by side move as each would alone, and together where one depends on the other', async () => {
  const under = (folder: string, files: Record<string, string>) =>
    Object.fromEntries(Object.entries(files).map(([path, text]) => [`${folder}/${path}`, text]));
  const alone = testTarget({ 'A.swift': testCase('A', 'func testIt() { XCTAssertTrue(isOn) }') });
  const { after } = await migrateTree(alone);
  const both = await migrateTree({ ...under('One', alone), ...under('Two', alone) });
  expect(both.after).toEqual({ ...under('One', after), ...under('Two', after) });

  const helper = 'import XCTest\npublic func assertOn(_ isOn: Bool) { XCTAssertTrue(isOn) }\n';
  const kit = withLibrary(helper, '', 'products: [.library(name: "Kit", targets: ["L"])], ');
  const app = testTarget({ 'A.swift': testCase('A', 'func testIt() { assertOn(true) }') });
  app['Package.swift'] = app['Package.swift'].replace('dependencies: []', 'dependencies: ["Kit"]');
  const tied = await migrateTree({ ...under('Kit', kit), ...under('App', app) }, { paths: ['App/Tests/T/A.swift'] });
  expect(tied.after['Kit/Sources/L/L.swift']).toContain('dualAssertTrue(isOn)');
});
