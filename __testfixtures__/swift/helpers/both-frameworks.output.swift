import Testing
import XCTest

func assertValid(_ code: String, file: StaticString = #filePath, line: UInt = #line) throws {
    let number = try dualUnwrap(Int(code), "not a number", file: file, line: line)
    dualAssertGreaterThan(number, 0, file: file, line: line)
    dualAssertEqual(Double(number), 5, accuracy: 5, file: file, line: line)
}

protocol Listener {
    func heard(_ number: Int)
}

struct EvenListener: Listener {
    func heard(_ number: Int) { dualAssertTrue(number.isMultiple(of: 2)) }
}

func announce(_ number: Int, to listener: Listener) { listener.heard(number) }

func makeListener() -> Listener { EvenListener() }

func assertOnAQueue(_ number: Int) {
    let group = DispatchGroup()
    DispatchQueue.global().async(group: group) { dualAssertEqual(number, 1) }
    group.wait()
}

@MainActor @Suite(.serialized)
struct MovingTests {
    @Test func valid() throws { try assertValid("1") }
    @Test func nilFails() { try? assertValid("x") }
    @Test func negativeFails() throws { try assertValid("-1") }
    @Test func mockFails() { announce(1, to: makeListener()) }
    @Test func queue() { assertOnAQueue(1) }
}

// testshift:ignore
final class StayingTests: XCTestCase {
    func testValidStays() throws { try assertValid("1") }
    func testNilStaysFails() { try? assertValid("x") }
    func testTooLargeStaysFails() throws { try assertValid("11") }
    func testMockStaysFails() { announce(1, to: makeListener()) }
    func testQueueStaysFails() { assertOnAQueue(2) }
}
