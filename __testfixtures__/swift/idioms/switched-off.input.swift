import XCTest

final class PlainTests: XCTestCase {
    func testGuard() {
        guard let first = [1].first else {
            XCTFail("empty")
            return
        }
        XCTAssertEqual(first, 1)
    }

    func testLoop() {
        for number in [1, 2] {
            XCTAssertGreaterThan(number, 0)
        }
    }
}
