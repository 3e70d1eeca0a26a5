import Depot
import XCTest

final class LateTests: ScaleCase {
    func testLateIsHeavyFails() { assertHeavy(weight) }

    func testCleansUp() {
        Crane.load = "late"
        addTeardownBlock { Crane.load = nil }
        XCTAssertEqual(weight, 2.1, accuracy: 0.2)
    }

    func testNeverLiftedFails() {
        _ = expectation(description: "lifted")
        waitForExpectations(timeout: 0.05)
    }
}
