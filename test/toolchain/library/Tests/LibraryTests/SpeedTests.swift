import Library
import XCTest

final class SpeedTests: XCTestCase {
    func testEmptyShelf() {
        assertHolds(0, Shelf())
        assertFine(20, after: 2)
    }

    func testTimesAnEmptyShelf() {
        measure { Thread.sleep(forTimeInterval: 0.001) }
        assertHolds(0, Shelf())
    }
}
