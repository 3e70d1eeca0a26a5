import XCTest

protocol Fixture {
    static var sample: Self { get }
}

extension Int: Fixture { static var sample: Int { 1 } }

protocol RoundTripping {
    associatedtype Value: Fixture & Equatable
}

extension RoundTripping {
    func checkRoundTrip() { XCTAssertEqual(Value.sample, Value.sample) }
}

final class ProtocolTests: XCTestCase, RoundTripping {
    typealias Value = Int

    func testThroughTheProtocol() { checkRoundTrip() }
}

final class NamedTests: XCTestCase {
    func testLocalCalledName() {
        let name = "local"
        let description = name.uppercased()
        XCTAssertEqual(description, "LOCAL")
    }
}

final class NestedTypeTests: XCTestCase {
    private struct Row: Equatable { var id = 0 }

    private final class Spy {
        var rows: [Row] = []
    }

    private let spy = Spy()
    private var first = Row(), second = Row(id: 1)
    private let lock = NSLock()

    func testPrivateTypes() {
        spy.rows = [first, second]
        XCTAssertEqual(spy.rows.count, 2)
    }

    func testLocalStructMutatesItself() {
        struct Tally {
            var first = 0
            mutating func add() { self.first += 1 }
        }
        var tally = Tally()
        tally.add()
        XCTAssertEqual(tally.first, 1)
    }
}

final class WriterTests: XCTestCase {
    var grid = [[0]]
    var table: [String: [Int]] = [:]
    var text = ""
    var pair = (left: 0, right: 0)
    var generator = SystemRandomNumberGenerator()

    func testWritesInManyWays() {
        grid[0][0] = 1
        table["a", default: []].append(1)
        print("a", terminator: "", to: &text)
        (pair.left, pair.right) = (1, 2)
        _ = generator.next()
        XCTAssertEqual(text, "a")
    }
}

final class KeyPathWriterTests: XCTestCase {
    var level = 0

    func testWritesThroughAKeyPath() {
        self[keyPath: \.level] = 2
        XCTAssertEqual(level, 2)
    }
}

infix operator <-

func <- (target: inout Int, value: Int) { target = value }

final class OperatorWriterTests: XCTestCase {
    var level = 0

    func testWritesThroughAnOperator() {
        level <- 3
        XCTAssertEqual(level, 3)
    }
}

@propertyWrapper
struct Clamped {
    var wrappedValue: Int { didSet { wrappedValue = min(wrappedValue, 9) } }
}

final class WrapperTests: XCTestCase {
    @Clamped var volume = 0
    weak var observer: AnyObject?

    override func setUp() { volume = 11 }

    func testWrapperRan() {
        XCTAssertEqual(volume, 9)
        XCTAssertNil(observer)
    }
}

final class IdentityTests: XCTestCase {
    func testUsesItselfAsAToken() {
        var owners: [ObjectIdentifier: String] = [:]
        owners[ObjectIdentifier(self)] = "me"
        XCTAssertEqual(String(describing: Self.self), "IdentityTests")
        XCTAssertEqual(owners.count, 1)
    }
}

final class OwnDeinitTests: XCTestCase {
    let queue = DispatchQueue(label: "work")
    var done = false

    deinit { queue.sync {} }

    override func tearDown() { queue.sync {} }

    func testFromAnotherQueue() {
        queue.sync { self.done = true }
        XCTAssertTrue(done)
    }
}
