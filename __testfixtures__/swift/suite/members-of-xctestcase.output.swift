import Foundation
import Testing

protocol Fixture {
    static var sample: Self { get }
}

extension Int: Fixture { static var sample: Int { 1 } }

protocol RoundTripping {
    associatedtype Value: Fixture & Equatable
}

extension RoundTripping {
    func checkRoundTrip() { #expect(Value.sample == Value.sample) }
}

@Suite(.serialized)
final class ProtocolTests: RoundTripping {
    typealias Value = Int

    @MainActor @Test func throughTheProtocol() { checkRoundTrip() }
}

@MainActor @Suite(.serialized)
struct NamedTests {
    @Test func localCalledName() {
        let name = "local"
        let description = name.uppercased()
        #expect(description == "LOCAL")
    }
}

@MainActor @Suite(.serialized)
struct NestedTypeTests {
    private struct Row: Equatable { var id = 0 }

    private final class Spy {
        var rows: [Row] = []
    }

    private let spy = Spy()
    private var first = Row(), second = Row(id: 1)
    private let lock = NSLock()

    @Test func privateTypes() {
        spy.rows = [first, second]
        #expect(spy.rows.count == 2)
    }

    @Test func localStructMutatesItself() {
        struct Tally {
            var first = 0
            mutating func add() { self.first += 1 }
        }
        var tally = Tally()
        tally.add()
        #expect(tally.first == 1)
    }
}

@MainActor @Suite(.serialized)
final class WriterTests {
    var grid = [[0]]
    var table: [String: [Int]] = [:]
    var text = ""
    var pair = (left: 0, right: 0)
    var generator = SystemRandomNumberGenerator()

    @Test func writesInManyWays() {
        grid[0][0] = 1
        table["a", default: []].append(1)
        print("a", terminator: "", to: &text)
        (pair.left, pair.right) = (1, 2)
        _ = generator.next()
        #expect(text == "a")
    }
}

@MainActor @Suite(.serialized)
final class KeyPathWriterTests {
    var level = 0

    @Test func writesThroughAKeyPath() {
        self[keyPath: \.level] = 2
        #expect(level == 2)
    }
}

infix operator <-

func <- (target: inout Int, value: Int) { target = value }

@MainActor @Suite(.serialized)
final class OperatorWriterTests {
    var level = 0

    @Test func writesThroughAnOperator() {
        level <- 3
        #expect(level == 3)
    }
}

@propertyWrapper
struct Clamped {
    var wrappedValue: Int { didSet { wrappedValue = min(wrappedValue, 9) } }
}

@MainActor @Suite(.serialized)
final class WrapperTests {
    @Clamped var volume = 0
    weak var observer: AnyObject?

    init() { volume = 11 }

    @Test func wrapperRan() {
        #expect(volume == 9)
        #expect(observer == nil)
    }
}

@MainActor @Suite(.serialized)
final class IdentityTests {
    @Test func usesItselfAsAToken() {
        var owners: [ObjectIdentifier: String] = [:]
        owners[ObjectIdentifier(self)] = "me"
        #expect(String(describing: Self.self) == "IdentityTests")
        #expect(owners.count == 1)
    }
}

@Suite(.serialized)
final class OwnDeinitTests {
    let queue = DispatchQueue(label: "work")
    var done = false

    deinit { queue.sync {} }

    func tearDown() { queue.sync {} }

    @MainActor @Test func fromAnotherQueue() {
        defer { tearDown() }
        queue.sync { self.done = true }
        #expect(done)
    }
}
