import PixelChecks
import SnapshotTesting
import Testing
import XCTest

@MainActor @Suite(.serialized)
struct OutsideTests {
    @Test func testKnownToWork() {
        assertSnapshot(of: [1], as: .dump)
    }

    @Test func vouchedFor() {
        assertSameSize("a.png", "b.png")
    }
}

final class OutsideLegacyTests: XCTestCase {
    func testUnknownStays() {
        assertSamePixels("a.png", "b.png")
    }
}

final class SubclassTests: PixelTestCase {
    func testOutsideBaseStays() { XCTAssertEqual("a".count, 1) }
}
