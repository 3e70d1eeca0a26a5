import Testing
import XCTest

class QueueContract: XCTestCase {
    var items: [Int] { [1] }

    func testHasItems() { XCTAssertFalse(items.isEmpty) }
}

// testshift:twin-of QueueContract (which goes once its last XCTest subclass has moved)
@MainActor
class QueueContractSuite {
    var items: [Int] { [1] }

    func testHasItems() { #expect(!items.isEmpty) }
}
