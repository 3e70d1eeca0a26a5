import XCTest

private func number(_ text: String) throws -> Int {
    guard let number = Int(text) else { throw CancellationError() }
    return number
}

private func withText<T>(_ text: String, _ body: (String) throws -> T) rethrows -> T { try body(text) }

private func attempt(_ body: () throws -> Void) throws { try body() }

private func swallowing(_ body: () throws -> Void) throws { try? body() }

final class ThrowingClosureTests: XCTestCase {
    private let texts = ["1", "2"]

    func testShapes() throws {
        try texts.forEach { XCTAssertGreaterThan(try number($0), 0) }
        try texts.forEach { text in
            XCTAssertGreaterThan(try number(text), 0)
            XCTAssertLessThan(0, try number(text))
        }
        try texts.enumerated().forEach { (index, text) in XCTAssertEqual(try number(text), index + 1) }
        try texts.forEach({ (text: String) -> Void in XCTAssertNotNil(try Optional(number(text))) })
        try attempt { XCTAssertEqual(try number("1"), 1) }
    }

    func testOnlyErrorChecksInside() throws {
        try texts.forEach { text in XCTAssertNoThrow(try number(text)) }
        try withText("x") { text in
            XCTAssertThrowsError(try number(text))
            XCTAssertEqual(text, "x")
        }
    }

    func testNested() throws {
        let length = try withText("1") { outer -> Int in
            try withText("2") { inner in
                XCTAssertEqual(try number(outer + inner), 12)
            }
            return outer.count
        }
        XCTAssertEqual(length, 1)
    }

    func testThrowsFails() throws {
        try withText("x") { XCTAssertEqual(try number($0), 1) }
    }

    func testSwallowedByTheCalleeFails() throws {
        try swallowing { XCTAssertEqual(try number("x"), 1) }
    }

    func testSwallowedByTheCallerFails() {
        try? withText("x") { XCTAssertEqual(try number($0), 1) }
    }

    func testForcedByTheCallerFails() {
        try! attempt { XCTAssertEqual(try number("x"), 1) }
    }

    func testExpectedByTheCallerFails() {
        XCTAssertThrowsError(try attempt {
            XCTAssertEqual(try number("x"), 1)
            throw CancellationError()
        })
    }
}
