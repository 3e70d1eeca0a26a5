// What generated suites test and call. A suite gets the paragraphs that it names, with its own number for each `_N`.
// A paragraph that uses XCTest goes into the test file. Every subject's `value` starts at 1, and a bump adds 1.

struct Tally_N {
    var value = 1
    mutating func bump() { value += 1 }
}

final class Counter_N {
    var value = 1
    func bump() { value += 1 }
    func refresh() async { value += 1 }
}

class Meter_N {
    let name: String
    var value = 1
    init(_ name: String) {
        self.name = name
        note("make \(name)")
    }
    func bump() {
        value += 1
        note("bump \(name) to \(value)")
    }
    deinit { note("release \(name)") }
}

final class Gauge_N: Meter_N {}

struct Holder_N {
    private let meter: Meter_N
    init(_ name: String) { meter = Meter_N(name) }
    var value: Int { meter.value }
    func bump() { meter.bump() }
}

final class Crate_N<Content> {
    let content: Content
    var value = 1
    init(_ content: Content) { self.content = content }
    func bump() { value += 1 }
}

final class Lease_N {
    var value = 1
    func bump() { value += 1 }
    deinit { note("release lease") }
}

final class Panel_N {
    var value = 1
    func bump() { value += 1 }
    deinit { dispatchPrecondition(condition: .onQueue(.main)) }
}

@MainActor final class Screen_N {
    var value = 1
    init() { note("make screen") }
    func bump() { value += 1 }
}

struct Ticket_N {
    private(set) var value = 1
    mutating func callAsFunction() { value += 1 }
}

struct Cursor_N {
    private(set) var value = 1
    subscript(step: Int) -> Int {
        mutating get {
            value += step
            return value
        }
    }
}

struct Memo_N {
    lazy var value = 1
}

final class Follower_N {
    private unowned let meter: Meter_N
    var value = 1
    init(_ meter: Meter_N) { self.meter = meter }
    func bump() { value += 1 }
    deinit { note("release follower of \(meter.name)") }
}

final class Watcher_N {
    private weak var meter: Meter_N?
    private var count = 1
    init(_ meter: Meter_N?) { self.meter = meter }
    var value: Int { meter == nil ? 0 : count }
    func bump() { count += 1 }
}

final class Deferred_N {
    private let meter: () -> Meter_N
    private var count = 1
    init(_ meter: @autoclosure @escaping () -> Meter_N) { self.meter = meter }
    var value: Int { meter().name.isEmpty ? 0 : count }
    func bump() { count += 1 }
}

enum Registry_N {
    nonisolated(unsafe) static var level = 0
}

final class Installer_N {
    var value = 1
    init() { Registry_N.level = 1 }
    func bump() { value += 1 }
}

final class Reader_N {
    var value = Registry_N.level
    func bump() { value += 1 }
}

struct Ledger_N {
    let url: URL
    var value: Int { 1 + ((try? Data(contentsOf: url))?.count ?? 0) }
    func bump() { try? Data(count: value).write(to: url) }
}

class Source_N {
    func peek() -> Int { 1 }
    func advance() {}
}

final class SourceStub_N: Source_N {
    var count = 1
    override func peek() -> Int { count }
    override func advance() { count += 1 }
}

final class Client_N {
    private let source: Source_N
    init(source: Source_N) { self.source = source }
    var value: Int { source.peek() }
    func bump() { source.advance() }
}

protocol Counting_N {
    var value: Int { get }
    func bump()
}

final class CountingSpy_N: Counting_N {
    private(set) var value = 1
    func bump() { value += 1 }
}

struct Callback_N {
    let peek: () -> Int
    let bump: () -> Void
    var value: Int { peek() }
    static func make() -> Self {
        var count = 1
        return Self(peek: { count }, bump: { count += 1 })
    }
}

final class Inbox_N: @unchecked Sendable {
    var value = 1
    init() { DispatchQueue.main.async { self.value += 10 } }
    func bump() { value += 1 }
}

final class Presenter_N {
    var value = 1
    func bump() { show(value + 1) }
    private func show(_ next: Int) { if isOnMainThread_N() { value = next } }
}

func isOnMainThread_N() -> Bool { Thread.isMainThread }

@propertyWrapper struct Stored_N<Value> {
    var wrappedValue: Value { didSet { note("store") } }
}

final class Cell_N<Value> {
    var content: Value
    init(_ content: Value) { self.content = content }
}

func isOptional_N<Value>(_ value: Value) -> Bool { "\(Value.self)".hasPrefix("Optional") }

func isClass_N(_ type: AnyClass) -> Bool { !"\(type)".isEmpty }

func isObject_N(_ value: Any) -> Bool { type(of: value) is AnyClass }

protocol Listener_N: AnyObject {
    func hear(_ number: Int)
}

final class ListenerSpy_N: Listener_N {
    var last: Int?
    func hear(_ number: Int) { last = number }
}

final class Speaker_N {
    weak var listener: (any Listener_N)?
    @discardableResult func say(_ number: Int) -> Bool {
        listener?.hear(number)
        return true
    }
}

final class Dispenser_N {
    private var count = 0
    var next: Int? {
        count += 1
        return count
    }
}

enum Fault_N: Error, Equatable {
    case negative, other
}

@discardableResult func checked_N(_ number: Int) throws(Fault_N) -> Int {
    if number < 0 { throw .negative }
    return number
}

func attempt_N(_ number: Int) throws -> Int {
    note("attempt \(number)")
    if number < 0 { throw Fault_N.negative }
    return number
}

func fetch_N() async -> Int { 1 }

final class Slot_N<Value>: @unchecked Sendable {
    private let lock = NSLock()
    private var stored: Value
    init(_ value: Value) { stored = value }
    var value: Value {
        get { lock.withLock { stored } }
        set { lock.withLock { stored = newValue } }
    }
}

func load_N(then completion: @escaping () -> Void) {
    let slot = Slot_N(completion)
    DispatchQueue.global().async { slot.value() }
}

func eventually_N(_ condition: () -> Bool) -> Bool {
    for _ in 0..<1000 {
        if condition() { return true }
        Thread.sleep(forTimeInterval: 0.005)
    }
    return false
}

func bridged_N(_ work: @escaping () async -> Int) -> Int {
    let (job, result) = (Slot_N(work), Slot_N(0))
    let finished = DispatchSemaphore(value: 0)
    Task {
        result.value = await job.value()
        finished.signal()
    }
    _ = finished.wait(timeout: .now() + 5)
    return result.value
}

nonisolated(unsafe) var currentToken_N = ""

enum Settings_N {
    nonisolated(unsafe) static var token = ""
}

final class Session_N: @unchecked Sendable {
    static let shared = Session_N()
    var token = ""
}

struct Account_N {
    func signIn(_ token: String) { Session_N.shared.token = token }
    var token: String { Session_N.shared.token }
}

let tokenFile_N = FileManager.default.temporaryDirectory.appendingPathComponent("token_N-\(getpid())")

extension String.StringInterpolation {
    mutating func appendInterpolation(positive_N number: Int) {
        XCTAssertGreaterThan(number, 0)
        appendLiteral(String(number))
    }
}

@propertyWrapper struct Positive_N {
    var wrappedValue: Int { didSet { XCTAssertGreaterThan(wrappedValue, 0) } }
}

struct Form_N {
    @Positive_N var amount = 1
}

struct Inspector_N {
    func callAsFunction(_ number: Int) { XCTAssertGreaterThan(number, 0) }
}

struct Shelf_N {
    subscript(number: Int) -> Int {
        XCTAssertGreaterThan(number, 0)
        return number
    }
}

struct Score_N: Equatable {
    let points: Int
    static func == (left: Self, right: Self) -> Bool {
        XCTAssertGreaterThan(left.points, 0)
        return true
    }
}

struct Amount_N: ExpressibleByIntegerLiteral {
    init(integerLiteral number: Int) { XCTAssertGreaterThan(number, 0) }
}

struct Label_N: CustomStringConvertible {
    let number: Int
    var description: String {
        XCTAssertGreaterThan(number, 0)
        return "label"
    }
}

struct Steps_N: Sequence, IteratorProtocol {
    let number: Int
    mutating func next() -> Int? {
        XCTAssertGreaterThan(number, 0)
        return nil
    }
}

final class StrictListener_N: Listener_N {
    func hear(_ number: Int) { XCTAssertGreaterThan(number, 0) }
}

final class Verifier_N {
    var number = 1
    deinit { XCTAssertGreaterThan(number, 0) }
}

@dynamicMemberLookup struct Fields_N {
    let number: Int
    subscript(dynamicMember name: String) -> Int {
        XCTAssertGreaterThan(number, 0)
        return number
    }
}

func unavailable_N(_ what: String) -> any Error { XCTSkip("no \(what)") }

func requireDevice_N(_ isPresent: Bool) throws {
    try XCTSkipUnless(isPresent, "no device")
}

extension XCTestCase {
    func expectRelease_N(of object: AnyObject, file: StaticString = #filePath, line: UInt = #line) {
        addTeardownBlock { [weak object] in XCTAssertNil(object, file: file, line: line) }
    }
}

func measured_N<Value>(_ work: () throws -> Value) rethrows -> Value {
    defer { note("measured") }
    return try work()
}

func runOnMain_N(_ event: String) { DispatchQueue.main.sync { note(event) } }

final class Relay_N: @unchecked Sendable {
    var onEvent: ((Int) -> Void)?
    func send(_ number: Int) { DispatchQueue.global().async { self.onEvent?(number) } }
}
