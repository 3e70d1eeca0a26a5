import Depot
import XCTest

final class YardTests: XCTestCase {
    override func tearDown() { Crane.load = nil }

    func testYardKeepsTheCrane() {
        XCTAssertNil(Crane.load)
        Crane.load = "yard"
        let lifted = expectation(description: "lifted")
        Crane.lift { lifted.fulfill() }
        wait(for: [lifted], timeout: 30)
        XCTAssertEqual(Crane.load, "yard")
    }
}
