import XCTest

final class EmptyQueueTests: QueueContract {
    override var items: [Int] { [] }

    func testCount() { XCTAssertEqual(items.count, 0) }
}
