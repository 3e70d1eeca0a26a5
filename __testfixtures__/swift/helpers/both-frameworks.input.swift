import XCTest

func assertValid(_ code: String, file: StaticString = #filePath, line: UInt = #line) throws {
    let number = try XCTUnwrap(Int(code), "not a number", file: file, line: line)
    XCTAssertGreaterThan(number, 0, file: file, line: line)
    XCTAssertEqual(Double(number), 5, accuracy: 5, file: file, line: line)
}

protocol Listener {
    func heard(_ number: Int)
}

struct EvenListener: Listener {
    func heard(_ number: Int) { XCTAssertTrue(number.isMultiple(of: 2)) }
}

func announce(_ number: Int, to listener: Listener) { listener.heard(number) }

func makeListener() -> Listener { EvenListener() }

func assertOnAQueue(_ number: Int) {
    let group = DispatchGroup()
    DispatchQueue.global().async(group: group) { XCTAssertEqual(number, 1) }
    group.wait()
}

final class MovingTests: XCTestCase {
    func testValid() throws { try assertValid("1") }
    func testNilFails() { try? assertValid("x") }
    func testNegativeFails() throws { try assertValid("-1") }
    func testMockFails() { announce(1, to: makeListener()) }
    func testQueue() { assertOnAQueue(1) }
}

// testshift:ignore
final class StayingTests: XCTestCase {
    func testValidStays() throws { try assertValid("1") }
    func testNilStaysFails() { try? assertValid("x") }
    func testTooLargeStaysFails() throws { try assertValid("11") }
    func testMockStaysFails() { announce(1, to: makeListener()) }
    func testQueueStaysFails() { assertOnAQueue(2) }
}
