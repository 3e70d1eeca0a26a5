import PixelChecks
import SnapshotTesting
import XCTest

final class OutsideTests: XCTestCase {
    func testKnownToWork() {
        assertSnapshot(of: [1], as: .dump)
    }

    func testVouchedFor() {
        assertSameSize("a.png", "b.png")
    }

    func testUnknownStays() {
        assertSamePixels("a.png", "b.png")
    }
}

final class SubclassTests: PixelTestCase {
    func testOutsideBaseStays() { XCTAssertEqual("a".count, 1) }
}
