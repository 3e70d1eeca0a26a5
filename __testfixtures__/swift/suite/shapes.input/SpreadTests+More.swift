import XCTest

extension SpreadTests {
    func testThere() {
        log.append("there")
        XCTAssertEqual(log.count, 1)
    }

    func testThereFails() { XCTAssertEqual(log.count, 1) }
}
