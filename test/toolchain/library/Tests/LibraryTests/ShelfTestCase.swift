import Library
import XCTest

class ShelfTestCase: XCTestCase {
    var shelf: Shelf!

    override func setUp() {
        super.setUp()
        shelf = Shelf(["Emma", "Ulysses"])
    }

    override func tearDown() {
        shelf = nil
        super.tearDown()
    }

    func testStartsStocked() {
        assertHolds(2, shelf)
    }
}
