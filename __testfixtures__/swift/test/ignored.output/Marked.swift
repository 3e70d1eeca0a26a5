import Testing
import XCTest

@MainActor @Suite(.serialized)
struct PartlyTests {
    @Test func moves() { #expect(1 + 1 == 2) }

    @Test func mentionInAString() { #expect("// testshift:ignore".count == 19) }
}

final class PartlyLegacyTests: XCTestCase {
    // testshift:ignore
    func testAboveStays() { XCTAssertEqual(1 + 1, 2) }

    func testBesideStaysFails() { // testshift:ignore until the bug is mended
        XCTAssertEqual(1 + 1, 3)
    }
}

// testshift:ignore
@MainActor
final class WhollyTests: XCTestCase {
    func testClassStays() async { XCTAssertEqual(1 + 1, 2) }
}
