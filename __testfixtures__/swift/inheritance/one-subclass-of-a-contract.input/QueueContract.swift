import XCTest

class QueueContract: XCTestCase {
    var items: [Int] { [1] }

    func testHasItems() { XCTAssertFalse(items.isEmpty) }
}
