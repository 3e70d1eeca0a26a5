import Library
import XCTest

final class LoanTests: ShelfTestCase {
    func testLendsATitle() throws {
        try shelf.lend("Emma")
        assertHolds(1, shelf)
    }
}
