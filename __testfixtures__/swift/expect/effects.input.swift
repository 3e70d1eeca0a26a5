import XCTest

private struct Broken: Error {}

private func number(_ text: String) throws -> Int {
    guard let number = Int(text) else { throw Broken() }
    return number
}

private func later(_ number: Int) async -> Int { number }

private func ignoringErrors(_ body: () throws -> Void) { try? body() }

final class EffectTests: XCTestCase {
    func testTryOnEitherSide() throws {
        XCTAssertEqual(try number("1"), 1)
        XCTAssertEqual(1, try number("1"))
        XCTAssertEqual(try number("1"), try number("1"))
        XCTAssertEqual([1], [try number("1")])
        XCTAssertEqual(2, 1 + (try number("1")))
        XCTAssertFalse(try number("1") > 1)
        XCTAssertFalse(try number("1").isMultiple(of: 2))
        XCTAssertTrue(try number("1") == 1 && number("2") == 2)
    }

    func testTryOutside() throws {
        try XCTAssertEqual(number("1"), 1)
        try XCTAssertEqual(1, number("1"))
        try XCTAssertFalse(number("1") == 2)
    }

    func testOptionalAndForcedTry() {
        XCTAssertNil(try? number("x"))
        XCTAssertEqual(try? number("1"), 1)
        XCTAssertEqual(1, try? number("1"))
        XCTAssertEqual(try! number("1"), 1)
        XCTAssertNotEqual(try? number("x"), 1)
    }

    func testOptionalTryFails() {
        XCTAssertNotNil(try? number("x"))
    }

    func testGainsThrows() {
        XCTAssertEqual(try number("1"), 1)
    }

    func testThrowingOperandFails() {
        XCTAssertEqual(try number("x"), 1)
    }

    func testTryInAClosure() throws {
        ignoringErrors { XCTAssertEqual(try number("1"), 1) }
        try ["1", "2"].forEach { XCTAssertGreaterThan(try number($0), 0) }
        ignoringErrors {
            XCTAssertEqual(try number("1"), 1)
            XCTAssertEqual(try number("2"), 2)
        }
    }

    func testTryInAClosureFails() {
        ignoringErrors { XCTAssertEqual(try number("x"), 1) }
    }

    func testTryInADeferFails() {
        defer { XCTAssertEqual(try number("x"), 1) }
        XCTAssertEqual(try number("1"), 1)
    }

    func testCatchDoesNotHideTheOperandFails() {
        do {
            XCTAssertEqual(try number("x"), 1)
            _ = try number("y")
        } catch {
            XCTAssertTrue(error is Broken)
        }
    }

    func testThrowingHelperDoesNotHideTheOperandFails() {
        try? checkParses("x")
    }

    func testLocalFunctionFails() {
        func check(_ text: String) {
            XCTAssertEqual(try number(text), 1)
        }
        check("1")
        check("x")
    }

    func testInsideAThrowsCheckFails() {
        XCTAssertThrowsError(try {
            XCTAssertEqual(try number("x"), 1)
            throw Broken()
        }())
    }

    func testAwaitedBefore() async throws {
        let one = await later(1)
        XCTAssertEqual(one, try number("1"))
    }

    func testInsideATaskFails() async {
        _ = await Task { XCTAssertEqual(try number("x"), 1) }.result
    }

    private func checkParses(_ text: String) throws {
        XCTAssertEqual(try number(text), 1)
    }
}
