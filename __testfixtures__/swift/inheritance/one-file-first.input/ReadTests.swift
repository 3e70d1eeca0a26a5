import XCTest

final class ReadTests: CacheTestCase {
    func testReads() {
        store(3)
        assertSeeded(cache)
    }

    func testSizeFails() { assertSize(cache, 0) }
    func testSeedFails() { assertSeeded([:]) }
}
