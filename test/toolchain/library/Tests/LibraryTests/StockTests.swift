import Library
import XCTest

final class StockTests: ShelfTestCase {
    func testAddsATitle() {
        shelf.add("Dune")
        assertHolds(3, shelf)
    }

    func testTakesStock() {
        let counted = expectation(description: "counted")
        shelf.takeStock { count in
            XCTAssertEqual(count, 2)
            counted.fulfill()
        }
        wait(for: [counted], timeout: 5)
    }
}
