import XCTest

final class WriteTests: CacheTestCase {
    func testStores() {
        store(2)
        assertSize(cache, 2)
        assertSeeded(cache)
        assertOnlyWritersUse(cache["value"])
    }

    func testSizeFails() { assertSize(cache, 0) }
    func testLosesTheSeedFails() { cache = [:] }
}
