import XCTest

final class TakenNameTests: XCTestCase {
    func testLocalsNamedLikeSupportCode() {
        let outcome = "\("a".count)"; let fulfillment = 1 ; let seen = expectation(description: outcome)
        let queue = DispatchQueue.main
        queue.async { seen.fulfill() }
        wait(for: [seen], timeout: 10)
        XCTAssertEqual(Int(outcome), fulfillment)
        XCTAssertEqual(XCTWaiter.wait(for: [XCTestExpectation()], timeout: 0.01), .timedOut)
    }
}
