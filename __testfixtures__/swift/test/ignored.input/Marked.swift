import XCTest

final class PartlyTests: XCTestCase {
    func testMoves() { XCTAssertEqual(1 + 1, 2) }

    // testshift:ignore
    func testAboveStays() { XCTAssertEqual(1 + 1, 2) }

    func testBesideStaysFails() { // testshift:ignore until the bug is mended
        XCTAssertEqual(1 + 1, 3)
    }

    func testMentionInAString() { XCTAssertEqual("// testshift:ignore".count, 19) }
}

// testshift:ignore
@MainActor
final class WhollyTests: XCTestCase {
    func testClassStays() async { XCTAssertEqual(1 + 1, 2) }
}
