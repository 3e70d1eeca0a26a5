import XCTest

extension SorterTests {
    func testEmpty() { XCTAssertEqual([Int]().sorted(), []) }

    func testEmptySpeedStays() {
        measureMetrics([.wallClockTime], automaticallyStartMeasuring: true) {}
    }
}
