import XCTest

enum ParseError: Error, Equatable {
    case empty
    case bad(Character)
}

struct Unrelated: Error {}

@discardableResult
func parse(_ text: String) throws -> Int {
    guard let first = text.first else { throw ParseError.empty }
    guard let number = Int(text) else { throw ParseError.bad(first) }
    return number
}

private struct Reader {
    var left = 1

    mutating func take() throws -> Int {
        guard left > 0 else { throw Unrelated() }
        left -= 1
        return left
    }
}

final class ThrowsTests: XCTestCase {
    let bad = "x"

    func testWithoutHandler() throws {
        XCTAssertThrowsError(try parse(""))
        XCTAssertThrowsError(try parse(bad), "is no number")
        XCTAssertThrowsError(_ = try parse(""))
        try XCTAssertThrowsError(parse(""))
        XCTAssertNoThrow(try parse("1"))
        XCTAssertNoThrow(try parse("1"), bad)
    }

    func testNothingThrownFails() { XCTAssertThrowsError(try parse("1")) }
    func testThrownFails() { XCTAssertNoThrow(try parse("")) }

    func testHandlers() {
        XCTAssertThrowsError(try parse("")) { XCTAssertEqual($0 as? ParseError, .empty) }
        XCTAssertThrowsError(try parse("x")) { error in
            XCTAssertEqual(error as? ParseError, ParseError.bad("x"))
        }
        XCTAssertThrowsError(try parse("x"), "with a message") { error in
            XCTAssertTrue(error is ParseError)
        }
        XCTAssertThrowsError(try parse("x")) { (error: Error) in
            guard case ParseError.bad(let letter) = error else {
                return XCTFail("got \(error)")
            }
            XCTAssertEqual(letter, "x")
        }
        XCTAssertThrowsError(try parse(""), "inside", { error in XCTAssertNotNil(error as? ParseError) })
        XCTAssertThrowsError(try parse(""), "by name", inspect)
        XCTAssertThrowsError(try parse("")) { _ in }
    }

    func testWrongErrorFails() {
        XCTAssertThrowsError(try parse("x")) { XCTAssertEqual($0 as? ParseError, .empty) }
    }

    func testWrongTypeFails() {
        XCTAssertThrowsError(try parse("x")) { XCTAssert($0 is Unrelated) }
    }

    func testHandlerWithoutErrorFails() {
        XCTAssertThrowsError(try parse("1")) { error in print(error) }
    }

    func testHandlerCaptures() {
        var caught: Error?
        XCTAssertThrowsError(try parse("")) { caught = $0 }
        XCTAssertEqual(caught as? ParseError, .empty)
    }

    func testShorthandArguments() throws {
        try ["", "x"].forEach { XCTAssertThrowsError(try parse($0)) }
        try ["1"].forEach { XCTAssertNoThrow(try parse($0)) }
    }

    func testMutationsAndAssignments() {
        var reader = Reader()
        var number = 0
        XCTAssertNoThrow(try reader.take())
        XCTAssertThrowsError(try reader.take())
        XCTAssertNoThrow(number = try parse("4"))
        XCTAssertEqual(number, 4)
    }

    func testAssertionInsideNoThrow() {
        XCTAssertNoThrow(XCTAssertEqual(try parse("1"), 1))
        XCTAssertNoThrow(try XCTAssertEqual(1, parse("1")))
        XCTAssertNoThrow(XCTAssertNoThrow(try parse("1")))
    }

    func testAssertionInsideNoThrowFails() {
        XCTAssertNoThrow(XCTAssertEqual(try parse("1"), 2))
    }

    func testUnwrapInsideThrowsFails() {
        XCTAssertThrowsError(try XCTUnwrap(Int("x")))
    }

    func testInADefer() {
        defer { XCTAssertNoThrow(try parse("1")) }
        XCTAssertThrowsError(
            try parse(
                ""
            ) // nothing to read
        )
    }

    private func inspect(_ error: Error) {
        XCTAssertEqual(error as? ParseError, .empty)
    }
}
