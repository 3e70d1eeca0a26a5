import Testing
import XCTest

extension SorterTests {
    @Test func empty() { #expect([Int]().sorted() == []) }
}

extension SorterLegacyTests {
    func testEmptySpeedStays() {
        measureMetrics([.wallClockTime], automaticallyStartMeasuring: true) {}
    }
}
