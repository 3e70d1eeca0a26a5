import { expect, test } from 'vitest';
import { withoutTestPrefix } from '../../src/swift/plan/names/identifiers.js';
import { swiftManifest } from '../support/fixtures.js';
import { migrateTree } from './support.js';

async function migrated(files, options = {}) {
  const project = { ...files, 'Package.swift': swiftManifest(Object.keys(files), '5.10') };
  return migrateTree(project, { swiftVersion: '6.1', ...options });
}

const suite = (name, body) => `import Shop\nimport XCTest\n\nfinal class ${name}: XCTestCase {\n${body}\n}\n`;
const [first, second] = ['Tests/A/ATests.swift', 'Tests/B/BTests.swift'];

test.each([
  ['public init() {}', false],
  ['public init(size: Int = 2) { self.size = max(size, 1) }', false],
  ['public init() { load() }', true],
  ['public init() { DispatchQueue.main.async {} }', true],
  ['public init() { size = doubled }', true],
  ['public init(clock: Any = Timer()) {}', true],
])('after %s, a test needs an actor of its own to follow at once: %s', async (initializer, isPinned) => {
  const { after } = await migrated({
    'Sources/Shop/Cart.swift': `public final class Cart {
      public var size = 0
      var doubled: Int { load(); return size * 2 }
      func load() { Task { size = 1 } }
      ${initializer}
    }`,
    [first]: suite('ATests', '    let cart = Cart()\n    func testIsEmpty() { XCTAssertEqual(cart.size, 0) }'),
  });
  expect(after[first].includes('@MainActor @Test')).toBe(isPinned);
});

const mixed = {
  'Sources/Shop/Cart.swift': 'public func load() async {}',
  [first]: suite('ATests', '    func testAdds() { XCTAssertEqual(1 + 1, 2) }'),
  [second]: suite('BTests', '    func testLoads() async { await load() }'),
};

test('a suite takes turns for the sake of a test in another module that has yet to move', async () => {
  const { after } = await migrated(mixed, { paths: [first] });
  expect(after[first]).toContain('@MainActor @Suite(.serialized, .oneAtATime)');
  expect(after[second]).toBe(mixed[second]);
});

test.each([
  [{ mainActor: false }, '\n@Suite(.serialized, .oneAtATime)\nstruct'],
  [{ takeTurns: false }, '\n@MainActor\nstruct'],
  [{ parallel: true }, '\n\nstruct'],
])('%j leaves out its own part', async (options, head) => {
  expect((await migrated(mixed, options)).after[first]).toContain(head);
});

test('the summary says when moved tests come to run beside others', async () => {
  const existing = { 'Tests/A/Existing.swift': 'import Testing\n\n@Test func wasHere() async {}\n' };
  const notesOf = async (files) => (await migrated(files)).notes.map(({ id }) => id);
  expect(await notesOf({ ...mixed, ...existing })).toContain('beside-swift-testing');
  expect(await notesOf(mixed)).not.toContain('beside-swift-testing');
});

test.each([
  ['testURLIsValid', 'urlIsValid'],
  ['testURLsAreValid', 'urlsAreValid'],
  ['testAPIsAnswer', 'apisAnswer'],
])('%s becomes %s', (name, renamed) => expect(withoutTestPrefix(name)).toBe(renamed));

test('in the Swift 6 language mode, a test that becomes async assumes its actor in synchronous code', async () => {
  const body = '    func testWaits() {\n        MainActor.assumeIsolated {}\n        wait(for: [], timeout: 1)\n    }';
  const files = { [first]: suite('ATests', body) };
  const { after } = await migrateTree({ ...files, 'Package.swift': swiftManifest([first], '6.0') });
  expect(after[first]).toContain('synchronously { MainActor.assumeIsolated {} }');
});

test('without the split rule a class stays whole, and its neighbour moves', async () => {
  const adds = '    func testAdds() { XCTAssertEqual(1 + 1, 2) }';
  const files = {
    [first]: suite('ATests', `${adds}\n    func testSpeed() { measure {} }`),
    [second]: suite('BTests', adds),
  };
  const { after, decisions } = await migrated(files, { rules: { split: false } });
  expect(Object.values(decisions).sort()).toEqual(['moves', 'performance-test', 'shared-class']);
  expect(after[first]).toBe(files[first]);
});

const scheduling = 'public final class Feed { public var count = 0; public init() { Task { count = 1 } } }';
const waits = 'wait(for: [expectation(description: "loaded")], timeout: 1)';

test.each([
  ['XCTAssertEqual(feed.count, 0)', true],
  ['XCTAssertEqual(count, 0)', true],
  [`let before = feed.count; ${waits}`, true],
  [`${waits}; XCTAssertEqual(feed.count, 1)`, false],
  ['XCTAssertEqual(limit, 2)', false],
])('after a set-up that schedules work, a test that does %s repeats the actor: %s', async (body, repeats) => {
  const members = `let feed = Feed()\nlet limit = 2\nvar count: Int { feed.count }\nfunc testIt() { ${body} }`;
  const { after } = await migrated({ 'Sources/Shop/Feed.swift': scheduling, [first]: suite('ATests', members) });
  expect(after[first]).toContain('@MainActor @Suite');
  expect(after[first].includes('@MainActor @Test')).toBe(repeats);
});

test.each([
  [{}, '', '@Test func adds'],
  [{}, '    @MainActor\n    func other() {}\n', '@Test\n    func adds'],
  [{ '.swiftlint.yml': 'opt_in_rules: [attributes]' }, '', '@Test\n    func adds'],
  [
    { '.swiftlint.yml': 'opt_in_rules: [attributes]\nattributes:\n  always_on_same_line: ["@Test"]' },
    '',
    '@Test func adds',
  ],
  [{ '.swiftformat': '--funcattributes prev-line' }, '', '@Test\n    func adds'],
])('with %j and %j, an attribute is placed as in %j', async (config, other, placed) => {
  const { after } = await migrated({ ...config, [first]: suite('ATests', `${other}    func testAdds() {}`) });
  expect(after[first]).toContain(placed);
});

test('a question about the main thread counts at any depth', async () => {
  const { decisions } = await migrated({
    'Sources/Shop/Till.swift': `func isOnMain() -> Bool { Thread.isMainThread }
      func mayOpen() -> Bool { isOnMain() }
      public struct Till { public init() {}; public func open() -> Bool { mayOpen() }; public func close() {} }`,
    [first]: suite('ATests', 'func testOpens() { XCTAssertTrue(Till().open()) }\nfunc testCloses() { Till().close() }'),
  });
  expect(Object.values(decisions).sort()).toEqual(['main-thread', 'moves']);
});

test.each([
  ['testA() { count = 1 }', 'testC() { XCTAssertEqual(count, 1) }', 'testB() { XCTAssertEqual(count, 1) }', 'a c b'],
  ['testB() { XCTAssertEqual(count, 1) }', 'testA() { count = 1 }', 'testC() {}', 'a b c'],
])('tests are reordered only if one that changes state would pass one that uses it', async (...row) => {
  const members = row.slice(0, 3).map((one) => `    func ${one}`);
  const { after } = await migrated({ [first]: `${suite('ATests', members.join('\n'))}var count = 0\n` });
  expect([...after[first].matchAll(/func (\w+)/g)].map(([, name]) => name).join(' ')).toBe(row[3]);
});

test('a teardown that waits stays on the main actor where its suite is not isolated', async () => {
  const members = `override func tearDown() { ${waits} }\nfunc testYields() async { await Task.yield() }`;
  const { after } = await migrated({ [first]: suite('ATests', members) });
  expect(after[first]).toContain('@MainActor func tearDown() async');
});

test.each(['Bell(listener: self).ring()', 'let bell = Bell(listener: NSObject()); bell.listener = self'])(
  'an instance that %s leaves unowned is kept alive',
  async (body) => {
    const bell =
      'public final class Bell { public unowned var listener: AnyObject; public init(listener: AnyObject) { self.listener = listener } }';
    const { after } = await migrated({
      'Sources/Shop/Bell.swift': bell,
      [first]: suite('ATests', `func testRings() { ${body} }`),
    });
    expect(after[first]).toContain('keepAlive(self)');
  },
);
