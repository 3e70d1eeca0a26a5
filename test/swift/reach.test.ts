import { describe, expect, test } from 'vitest';
import type { Tree } from '../support/files.js';
import { migrateTree, type Scenario, testCase, testTarget } from './support.js';

const waits = 'let done = expectation(description: "done"); wait(for: [done], timeout: 1)';

function withLibrary(library: string, tests: string, fields = '', tools = '5.10'): Tree {
  const targets = '[.target(name: "L"), .testTarget(name: "T", dependencies: ["L"])]';
  return {
    'Package.swift': `// swift-tools-version:${tools}\nlet package = Package(name: "P", ${fields}targets: ${targets})\n`,
    'Sources/L/L.swift': library,
    'Tests/T/A.swift': `import L\n${tests}`,
  };
}

const tests = (...bodies: string[]) =>
  testCase('A', ...bodies.map((body, at) => `func test${at}() throws { ${body} }`));
const decide = async (tree: Tree, scenario?: Scenario) => Object.values((await migrateTree(tree, scenario)).decisions);

describe('a run loop in the code under test', () => {
  const library = `import Foundation
    public final class Clock {
        public init() {}
        public func start() { DispatchQueue.main.async { self.schedule() } }
        private func schedule() { tick() }
        private func tick() { Timer.scheduledTimer(withTimeInterval: 1, repeats: false) { _ in } }
        public func join() { spin() }
        private func spin() { let loop = RunLoop.current; loop.run(until: Date()) }
    }
    public final class Alarm { public init() { Clock().start() } }
    public final class Engine { public init() {}; public func start() {}; public func tick() {} }\n`;
  const bodies = [
    `Clock().start(); ${waits}`,
    `_ = Alarm(); ${waits}`,
    'Clock().start()',
    `Engine().start(); Engine().tick(); ${waits}`,
    'Clock().join()',
  ];

  test('is followed through calls by their receivers, and a timer matters only to a test that waits', async () => {
    expect(await decide(withLibrary(library, tests(...bodies)))).toEqual([
      'run-loop',
      'run-loop',
      'moves',
      'moves',
      'run-loop',
    ]);
  });

  test("is turned by a trait from Swift 6.1, unless it has to be the main thread's", async () => {
    const tree = withLibrary(library, tests(bodies[0], `RunLoop.main.add(timer, forMode: .common); ${waits}`));
    const { decisions, after } = await migrateTree(tree, { swiftVersion: '6.1' });
    expect(Object.values(decisions)).toEqual(['moves', 'run-loop']);
    expect(after['Tests/T/A.swift']).toContain('TurningRunLoop()');
  });

  test('turns by itself in a package for Apple platforms, but cannot be spun', async () => {
    const decisions = await decide(withLibrary(`import UIKit\n${library}`, tests(...bodies)));
    expect(decisions).toEqual(['moves', 'moves', 'moves', 'moves', 'run-loop']);
  });
});

test('in a test that becomes async, only a call that has an async overload is kept synchronous', async () => {
  const library = `
    public struct Cache { public init() {}; public func load() {}; public func load() async {} }
    public struct Disk { public init() {}; public func load() {}; public func sync(then: (() -> Void)? = nil) {} }
    extension Disk { public func sync() async {} }
    public struct Key {}
    public struct Shop { public func buy(then: () -> Void) {}; public func buy(key: Key) async {} }
    public typealias Progress = (Int, Int) -> Void
    public struct Feed {
        public init() {}
        public func pull(_ progress: Progress? = nil, fresh: Bool = true, then: ((Int) -> Void)? = nil) {}
        public func pull(_ progress: Progress? = nil, fresh: Bool = true) async {}
        public func push(key: (any Codable)? = nil, then: ((Int) -> Void)? = nil) {}
        public func push(key: Any? = nil) async {}
    }
    public struct Door { public init() {}; public func lock() {} }
    public struct Queue { public init() {}; public func perform(_ work: () -> Void) {} }\n`;
  const bodies = {
    'Cache().load()': true,
    'Disk().load()': false,
    'Disk().sync()': true,
    'unknown.load()': true,
    'unknown.buy {}': false,
    'Feed().pull { count in }': false,
    'Feed().pull { done, all in }': true,
    'Feed().pull { print($0) }': true,
    'Feed().push { count in }': true,
    'Door().lock()': false,
    'let context: NSManagedObjectContext = make(); context.perform {}': true,
    'let context: NSManagedObjectContext = make(); context.performAndWait {}': false,
    'Queue().perform {}': false,
  };
  const tree = withLibrary(library, tests(...Object.keys(bodies).map((body) => `${body}; ${waits}`)));
  const { after, decisions } = await migrateTree(tree);
  const moved = Object.values(after)
    .find((text) => text.includes('@Test'))!
    .split('@Test')
    .slice(1);
  expect(new Set(Object.values(decisions))).toEqual(new Set(['moves']));
  expect(moved.map((test) => test.includes('synchronously {'))).toEqual(Object.values(bodies));
});

test('a helper that waits is awaited where its receiver is known', async () => {
  const helper = `struct Driver { func settle() { _ = XCTWaiter.wait(for: [], timeout: 1) } }\n`;
  const { after } = await migrateTree(
    testTarget({ 'A.swift': tests('let driver = Driver(); driver.settle()') + helper }),
  );
  expect(after['Tests/T/A.swift']).toContain('await driver.settle()');
});

test("a later run finds a function's async twin, and drops the function with its last caller", async () => {
  const helper = 'import XCTest\nfunc settle() { _ = XCTWaiter.wait(for: [], timeout: 1) }\n';
  const caller = (name: string) => testCase(name, 'func testIt() { settle() }');
  const tree = testTarget({ 'A.swift': caller('A'), 'B.swift': caller('B'), 'Helper.swift': helper });
  const signatures = ({ after }) => after['Tests/T/Helper.swift'].match(/func settle\(\)( async)?/g);
  const half = await migrateTree(tree, { paths: ['Tests/T/A.swift'] });
  expect(signatures(half)).toEqual(['func settle()', 'func settle() async']);
  const whole = await migrateTree(half.after);
  expect(whole.after['Tests/T/B.swift']).toContain('await settle()');
  expect(signatures(whole)).toEqual(['func settle() async']);
});

describe('a skip', () => {
  const library = `public enum Flags {
        public static var isOn = false
        public static var isReady: Bool { isOn }
        public static var isBig: Bool { true }
        public static func enable() { isOn = true }
    }\n`;
  const skipping = (setUp: string) =>
    testCase(
      'A',
      setUp,
      'func testReady() throws { try XCTSkipUnless(Flags.isReady) }',
      'func testBig() throws { try XCTSkipUnless(Flags.isBig) }',
    );
  const affected = withLibrary(library, skipping('override func setUp() { Flags.enable() }'));
  const textAt = async (swiftVersion: string) =>
    (await migrateTree(affected, { swiftVersion })).after['Tests/T/A.swift'];

  test('that set-up may affect is asked after set-up, as far as the Swift version allows', async () => {
    expect(await decide(affected, { swiftVersion: '6.0' })).toEqual(['needs-newer-swift', 'moves']);
    expect(await textAt('6.1')).toContain('holdsAfterSetUp(A.init) { Flags.isReady }');
    expect(await textAt('6.1')).toContain('.enabled(if: Flags.isBig)');
    expect(await textAt('6.3')).toContain('guard Flags.isReady else { try Test.cancel() }');
  });

  test('that class-level set-up may affect stays', async () => {
    const tree = withLibrary(library, skipping('override class func setUp() { Flags.enable() }'));
    expect(await decide(tree, { swiftVersion: '6.1' })).toEqual(['dynamic-skip', 'moves']);
  });

  test('is asked on the main actor if it reads a module that is isolated by default', async () => {
    const tree = withLibrary(library, tests('try XCTSkipUnless(Flags.isBig)'), '', '6.2');
    tree['Package.swift'] = tree['Package.swift'].replace(
      '"L")',
      '"L", swiftSettings: [.defaultIsolation(MainActor.self)])',
    );
    expect((await migrateTree(tree)).after['Tests/T/A.swift']).toMatch(
      /@MainActor private func isBigOnMainActor\(\) async -> Bool \{\s+Flags.isBig/,
    );
  });
});

test.for([
  ['is named through a value', '_ = type(of: self).Box()', ''],
  ['would hide another', 'let _: Box? = nil', 'func wrap() -> Box { Box() }\n'],
])('a type in an extension of XCTestCase keeps its tests if it %s', async ([, body, more]) => {
  const text = `${tests(body, 'XCTAssertTrue(isOn)')}extension XCTestCase { struct Box {} }\n${more}`;
  expect(await decide(testTarget({ 'A.swift': text }))).toEqual(['unsupported-api', 'moves']);
});

describe('a library that the project ships', () => {
  const products = 'products: [.library(name: "L", targets: ["L"])], ';
  const extension = 'import XCTest\nextension XCTestCase {\n    public func check() { XCTFail() }\n}\n';

  test('gains and loses no public declaration', async () => {
    const { after, decisions } = await migrateTree(withLibrary(extension, tests('check()'), products));
    const library = Object.entries(after).flatMap(([path, text]) => (path.startsWith('Sources/') ? text : []));
    expect(Object.values(decisions)).toEqual(['moves']);
    expect(library.join('').match(/\b(public|open) .*/g)).toEqual(['public func check() { XCTFail() }']);
  });

  test.for([
    ['a base class', 'open class Base: XCTestCase {}', 'class A: Base { func testIt() {} }\n', '5.10'],
    ['an inlined helper', '@inlinable public func check() { XCTFail() }', tests('check()'), '5.10'],
    ['an extension without package access', extension, tests('check()'), '5.8'],
  ])('keeps the tests that use %s', async ([, library, text, tools]) => {
    expect(await decide(withLibrary(`import XCTest\n${library}\n`, text, products, tools))).toEqual(['public-helper']);
  });
});

test.for(['6.0', '6.1'])('tests that call tests settle in one run at %s', async (swiftVersion) => {
  const chain = testCase(
    'A',
    'var steps = 0',
    'override func tearDown() { XCTAssertLessThan(steps, 5) }',
    'func testOne() { steps += 1 }',
    'func testTwo() { testOne(); steps += 1 }',
    'func testThree() { testTwo(); XCTAssertEqual(steps, 2) }',
  );
  const first = await migrateTree(testTarget({ 'A.swift': chain }), { swiftVersion });
  if (swiftVersion === '6.1') expect(Object.values(first.decisions)).toEqual(['moves', 'moves', 'moves']);
  expect((await migrateTree(first.after, { swiftVersion })).changes).toEqual([]);
});

test("a class's own nested type does not hide the base class of that name", async () => {
  const text = `import XCTest
    class Case: XCTestCase { override func setUp() { measure {} } }
    final class A: Case { struct Case {}; func testIt() { _ = Case() } }\n`;
  expect(await decide(testTarget({ 'A.swift': text }))).toEqual(['performance-test']);
});

test('a wait on the line after an optional type is awaited where it starts', async () => {
  const { after } = await migrateTree(
    testTarget({
      'A.swift': tests('var total: Int?\nsettle()') + 'func settle() { _ = XCTWaiter.wait(for: [], timeout: 1) }\n',
    }),
  );
  expect(after['Tests/T/A.swift']).toMatch(/var total: Int\?\s+await settle\(\)/);
});

test.for([
  ['by its name', 'ProcessInfo.processInfo.arguments[0]', '["T.A/" + name]', 'unsupported-api'],
  ['by a literal', 'Bundle.main.executablePath!', '["T.A/testCrashes"]', 'unsupported-api'],
  ['not at all', 'CommandLine.arguments[0] + "/../tool"', '["--help"]', 'moves'],
])('a test that starts a process and selects a test in it %s', async ([, path, list, decision]) => {
  const body = `let child = Process(); child.launchPath = ${path}; child.arguments = ${list}; child.launch()`;
  expect(await decide(testTarget({ 'A.swift': tests(body) }))).toEqual([decision]);
});
