import XCTest

final class GramTests: XCTestCase {
    static let allTests = [("testMass", testMass)]

    func testMass() { XCTAssertEqual("g".count, 1) }
}
