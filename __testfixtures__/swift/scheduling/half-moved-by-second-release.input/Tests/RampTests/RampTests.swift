import Depot
import XCTest

final class RampTests: XCTestCase {
    override func tearDown() { Crane.load = nil }

    func testRampKeepsTheCrane() {
        XCTAssertNil(Crane.load)
        Crane.load = "ramp"
        let lifted = expectation(description: "lifted")
        Crane.lift { lifted.fulfill() }
        wait(for: [lifted], timeout: 30)
        XCTAssertEqual(Crane.load, "ramp")
    }
}
