import { describe, expect, test } from 'vitest';
import { Catalog } from '../../src/swift/index/catalog.js';
import { Semantics } from '../../src/swift/index/semantics.js';
import { parseSource } from '../../src/swift/syntax/source.js';
import { blockOf, nodesIn } from '../../src/swift/syntax/tree.js';
import { describeType } from '../../src/swift/index/types/type.js';

const library = {
  'Shop.swift': `
public protocol Priced { var price: Decimal { get }; func restock() }
extension Priced { var isFree: Bool { price == 0 } }
public struct Item: Priced {
  public enum Size: String { case small, boxed(depth: Double) }
  public var price: Decimal, size: Size?
  public var tags: [String: [Int]] = [:]
  public let margin = 0.5
  public init(price: Decimal) {}
  public init?(code: String) {}
  public subscript(index: Int) -> Size { .small }
  public func restock() {}
}
extension Item.Size { var inset: CGFloat { 1 } }
public typealias Shelf = Box<Item>
public struct Point { var x: Float }
public var Current = Point(x: 1)
public let standard = Item(price: 1)`,
  'Box.swift': `
public class Box<Content> {
  public var content: Content!
  public init(_ content: Content) {}
  public func read<Value>(_ key: String) throws -> Value { fatalError() }
  public func read<Value>(as type: Value.Type) -> Value? { nil }
  public func weigh() -> Int { 0 }
  public func weigh() -> Double { 0 }
  public func label(_ value: Int) -> String { "" }
  public func label(_ value: Item) -> Item { value }
  public func visit(_ body: (Content) -> Void) {}
  public func restock() {}
}
public final class Crate: Box<Item> { public override func restock() {} }
@dynamicMemberLookup public struct Lens<Root> {
  public subscript<Value>(dynamicMember path: KeyPath<Root, Value>) -> Value { fatalError() }
}`,
  'Unrelated.swift': 'public struct Unrelated { public var price: Int; public var depth: CGFloat }',
};

/** Reads a test whose body has one `probe(…)`. */
function probe(body: string, more = '') {
  const module = { importName: 'Shop', sees: new Set() };
  module.sees.add(module);
  const text = `class Tests: XCTestCase {\n var crate: Crate!\n func test(lens: Lens<Item>, priced: any Priced) {\n${body}\n}\n}`;
  const sources = new Map();
  const files = Object.entries({ ...library, 'More.swift': more, 'Tests.swift': text }).map(([path, text]) => ({
    text,
    module,
    isTestCode: path === 'Tests.swift',
    parse: () => sources.get(path) ?? sources.set(path, parseSource(text, path)).get(path),
  }));
  const catalog = new Catalog(files);
  const calls = nodesIn(blockOf(catalog.parse(files.at(-1)).root), 'call');
  const node = calls.find(({ name }) => name === 'probe').arguments[0].value;
  return { types: new Semantics(catalog), catalog, node, sources };
}

describe('the type of an expression', () => {
  test.each([
    ['probe(standard.price)', 'Decimal'],
    ['probe(Current.x)', 'Float'],
    ['probe(standard.isFree)', 'Bool'],
    ['probe(standard.margin)', 'Double'],
    ['probe(standard.size?.inset)', 'CGFloat?'],
    ['probe(standard.tags["a"]?[0])', 'Int?'],
    ['probe(standard[0].rawValue)', 'String'],
    ['probe(Item(code: "a"))', 'Item?'],
    ['probe(Item.Size(rawValue: "a"))', 'Size?'],
    ['probe(crate.content)', 'Item!'],
    ['probe(self.crate.content.price)', 'Decimal'],
    ['probe(Box(standard).content.size)', 'Size?'],
    ['let shelf: Shelf = make(); probe(shelf.content)', 'Item!'],
    ['probe(try crate.read("a"))', 'inferred'],
    ['probe(crate.read(as: Item.self))', 'Item?'],
    ['probe(crate.weigh())', 'inferred'],
    ['probe(crate.label(standard))', 'Item'],
    ['probe(lens.price)', 'Decimal'],
    ['let item = try XCTUnwrap(Item(code: "a")); probe(item)', 'Item'],
    ['guard let size = standard.size else { return }; probe(size)', 'Size'],
    ['let size = standard.size; if let size { probe(size) }', 'Size'],
    ['for (key, list) in standard.tags { probe(list) }', 'Array<Int>'],
    ['[standard].forEach { probe($0.margin) }', 'Double'],
    ['crate.visit { item in probe(item.price) }', 'Decimal'],
    ['struct Item { let price: Int }; probe(Item(price: 1).price)', 'Int'],
    ['probe(anything as? [Item] ?? [])', 'Array<Item>'],
    ['probe(try? standard.margin * 2)', 'Double?'],
    ['probe([standard].map(\\.margin))', 'Array<Double>'],
    ['probe(standard.size.map { $0.inset })', 'CGFloat?'],
    ['probe({ standard.price }())', 'Decimal'],
    ['guard case .boxed(let depth) = standard[0] else { return }; probe(depth)', 'Double'],
    ['switch standard.size { case let .boxed(depth: depth): probe(depth) }', 'Double'],
    ['probe(UIView().frame.size.width)', 'CGFloat'],
    ['probe(0..<standard.tags.count)', 'Range<Int>'],
    ['probe(((standard).size)!.inset)', 'CGFloat'],
    ['let inset = if flag { standard[0].inset } else { 0 }; probe(inset)', 'CGFloat'],
    ['crate.visit { (_ item: Point) in probe(item.x) }', 'Float'],
    ['let (_, (a, b)) = (1, (standard, 2)); probe(a)', 'Item'],
    ['probe(elsewhere().price)', '_'],
    ['let loop = loop.next; probe(loop)', '_'],
  ])('%s is %s', (body, wanted) => {
    const { types, node } = probe(body);
    expect(describeType(types.typeOf(node))).toBe(wanted);
  });

  test('parses no file that the expression does not lead to', () => {
    const { types, node, sources } = probe('probe(standard.price)');
    types.typeOf(node);
    expect([...sources.keys()].sort()).toEqual(['Shop.swift', 'Tests.swift']);
  });

  test('has every declaration of the name as a candidate where the receiver is unknown', () => {
    const { types, node } = probe('probe(elsewhere().price)');
    expect(types.candidatesFor(node).map(describeType)).toContain('Int');
  });
});

test.each([
  ['probe(standard.restock())', ['Priced', 'Item']],
  ['probe(priced.restock())', ['Priced', 'Item']],
  ['probe(Box(1).restock())', ['Box', 'Crate']],
  ['probe(elsewhere.restock())', ['Priced', 'Item', 'Box', 'Crate']],
])('%s can mean the method of %j', (body, wanted) => {
  const { types, catalog, node } = probe(body);
  const reaches = (owner: string) =>
    types.mayMean(
      node,
      catalog.onlyType(owner).members.find((one) => one.name === 'restock'),
    );
  expect(['Priced', 'Item', 'Box', 'Crate'].filter(reaches)).toEqual(wanted);
});

test.each([
  ['probe(Item(price: 1))', ['Decimal']],
  ['probe(Point(x: 1))', ['Float']],
  ['probe(Item.Size.boxed(depth: 1))', ['Double']],
  ['probe(elsewhere(1))', []],
])('the argument of %s is passed as %j', (body, wanted) => {
  const { types, node } = probe(body);
  expect(types.passedAs(node.arguments[0].value).map(describeType)).toEqual(wanted);
});

const machinery = `
@propertyWrapper struct Logged { var wrappedValue: Int { didSet { Log.lines.append("set") } } }
enum Log { static var lines: [String] = []; static let limit = 3; static let store = Store() }
final class Store {
  var total = 0
  var done: (() -> Void)?
  func add() { total += 1 }
  func finish() { done?() }
  func later() { DispatchQueue.global().async { self.pause() } }
  func pause() { DispatchSemaphore(value: 0).wait() }
  func check() -> Bool { isMain() }
  private func isMain() -> Bool { Thread.isMainThread }
}
struct Counter { var count = 0; mutating func callAsFunction() { count += 1 } }
struct Form { @Logged var field = 1; var lines: [Int] = [] }
protocol Saver { func save() }
struct Memory: Saver { func save() {} }
struct Disk: Saver { func save() { UserDefaults.standard.set(1, forKey: "a") } }
final class Leaky { deinit { Log.lines = [] } }
infix operator <~
func <~ (left: inout Int, right: Int) { setenv("A", "b", 1) }
extension String.StringInterpolation { mutating func appendInterpolation(loud value: Int) { sleep(1) } }`;

test.each([
  ['probe(priced.restock())', ['restock', 'restock']],
  ['probe(Box(1).restock())', ['restock', 'restock']],
  ['probe(Form().field)', ['field', 'wrappedValue', 'Logged']],
  ['var next = Counter(); probe(next())', ['next', 'callAsFunction']],
  ['probe("\\(loud: 1)")', ['appendInterpolation']],
  ['var a = 1; probe(a <~ 2)', ['<~']],
  ['probe([1].count + 1)', []],
])('%s may run %j', (body, wanted) => {
  const { types, node } = probe(body, machinery);
  expect(types.calleesOf(node).declarations.map(({ name }) => name)).toEqual(wanted);
});

const EFFECTS = [
  'blocks',
  'schedules',
  'needs-thread',
  'reads-shared',
  'writes-shared',
  'changes-object',
  'calls-stored',
  'unknown',
];

test.each([
  ['probe([1, 2].map { $0 + Log.limit }.sorted())', []],
  ['probe(Memory().save())', []],
  ['let saver: any Saver = Memory(); probe(saver.save())', ['writes-shared']],
  ['probe(Log.lines.count)', ['reads-shared']],
  ['probe(Log.store.total)', ['reads-shared']],
  ['probe(Log.store.add())', ['writes-shared', 'changes-object']],
  ['probe(Store().finish())', ['calls-stored']],
  ['probe(Store().later())', ['blocks', 'schedules']],
  ['probe(Store().check())', ['needs-thread']],
  ['probe(Form())', ['writes-shared']],
  ['probe(Leaky())', ['writes-shared']],
  ['probe("\\(loud: 1)")', ['blocks']],
  ['let work = { sleep(1) }; probe(work())', ['blocks']],
  ['probe(try Data(contentsOf: URL(fileURLWithPath: "a")))', ['reads-shared']],
  ['probe(UIView())', ['unknown']],
  ['probe(elsewhere())', ['unknown']],
])('%s has the effects %j', (body, wanted) => {
  const { types, node } = probe(body, machinery);
  expect(EFFECTS.filter((kind) => types.effects.find(node, [kind]))).toEqual(wanted);
});

test('what a queue runs later does not happen in place', () => {
  const { types, node } = probe('probe(Store().later())', machinery);
  expect(types.effects.find(node, ['blocks'], { inPlace: true })).toBeUndefined();
});

test.each([
  ['var form = Form(); form = Form()', 'assigned'],
  ['var form = Form(); form.lines.append(1)', 'in-place'],
  ['var form = Form(); print(form.lines.sorted())', 'none'],
  ['var form = Counter(); form()', 'in-place'],
  ['var form = 1; form <~ 2', 'in-place'],
  ['let form = Store(); form.total += 1', 'through-reference'],
  ['var form = elsewhere(); form.shake()', 'unknown'],
])('in %s, the change is %s', (body, wanted) => {
  const { types, node } = probe(`${body}; probe(form)`, machinery);
  const [first] = types.usesOf(types.meaningOf(node).binding);
  expect(types.changeOf(first.node)).toBe(wanted);
});

test('the uses of a property leave out its namesakes, and take in what may be one', () => {
  const body = 'self.crate = nil; if let crate { _ = crate }; _ = other().crate; probe(crate)';
  const { types, node } = probe(body);
  const uses = types.usesOf(types.meaningOf(node).members[0].declaration);
  expect(uses.map(({ role, isCertain }) => `${role.kind} ${isCertain}`)).toEqual([
    'assigned true',
    'bound true',
    'argument true',
    'discarded false',
  ]);
});

test.each([
  ['Date()', true],
  ['Date(timeIntervalSince1970: 1)', false],
  ['Int.random(in: 1...6)', true],
  ['UUID(uuidString: "a")', false],
])('whether %s varies: %s', (code, varies) => {
  const { types, node } = probe(`probe(${code})`);
  expect(types.effects.find(node, ['varies']) !== undefined).toBe(varies);
});

test.each([
  'let sizes: [String: (Int, Item.Size)] = ["a": (1, .small)]',
  '_ = [.small] as [Item.Size]',
  '_ = [Item.Size.boxed(depth: 1), .small]',
  'for size: Item.Size in [.small] {}',
  'func size() -> Item.Size { .small }',
])('in %s, the context tells whose member it is', (code) => {
  const { types, node } = probe(`probe({ ${code} })`);
  const member = nodesIn(node, 'member').find(({ name }) => name === 'small');
  expect(describeType(types.expectedType(member))).toBe('Size');
});
