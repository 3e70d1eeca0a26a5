import XCTest

final class Lamp { var isOn = false }

nonisolated final class LampTests: XCTestCase {
    func testCounts() { XCTAssertEqual([1].count, 1) }

    @MainActor func testStartsOnFails() async { XCTAssertTrue(Lamp().isOn) }
}

final nonisolated class OffMainTests: XCTestCase {
    func testCounts() { XCTAssertEqual([1].count, 1) }

    func testYields() async { await Task.yield() }
}
