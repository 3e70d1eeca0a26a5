import Library
import XCTest

final class FineTests: XCTestCase {
    func testNoFineOnTime() {
        for days in [-1, 0] {
            assertFine(0, after: days)
        }
    }

    func testIsWrongOnPurpose() {
        assertFine(1, after: 1)
    }

    func testWaivers() throws {
        throw XCTSkip("not decided yet")
    }
}
