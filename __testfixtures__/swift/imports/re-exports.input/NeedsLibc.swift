@preconcurrency import XCTest

final class NeedsLibcTests: XCTestCase {
    func testFunctionsOnly() {
        XCTAssertEqual(pow(2.0, 3.0), 8)
        XCTAssertEqual(strlen("abc"), 3)
    }
}
