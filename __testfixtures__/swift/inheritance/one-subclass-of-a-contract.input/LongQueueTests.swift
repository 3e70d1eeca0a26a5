import XCTest

final class LongQueueTests: QueueContract {
    override var items: [Int] { [1, 2, 3] }
}
