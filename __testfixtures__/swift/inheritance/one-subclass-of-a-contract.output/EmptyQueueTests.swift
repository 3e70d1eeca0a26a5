import Testing

@MainActor @Suite(.serialized)
final class EmptyQueueTests: QueueContractSuite {
    override var items: [Int] { [] }

    @Test func count() { #expect(items.count == 0) }

    @Test override func testHasItems() { super.testHasItems() }
}
