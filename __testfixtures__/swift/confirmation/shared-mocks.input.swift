import XCTest

final class Doorbell {
    private let lock = NSLock()
    private var rung: XCTestExpectation?

    func ring() { lock.withLock { rung?.fulfill() } }

    func answer(within seconds: Double, after action: () -> Void) {
        let rung = XCTestExpectation(description: "rung")
        lock.withLock { self.rung = rung }
        action()
        XCTAssertEqual(XCTWaiter.wait(for: [rung], timeout: seconds), .completed)
    }

    func answerAVisitor() {
        answer(within: 10) { DispatchQueue.main.async { self.ring() } }
    }
}

struct Porter {
    func fetch() -> Bool {
        let back = XCTestExpectation(description: "back")
        DispatchQueue.global().async { back.fulfill() }
        return XCTWaiter().wait(for: [back], timeout: 10) == .completed
    }
}

final class Buzzer {
    let buzzed: XCTestExpectation

    init(buzzed: XCTestExpectation) { self.buzzed = buzzed }
}

final class HallTests: XCTestCase {
    func testVisitorOnTheMainQueue() { Doorbell().answerAVisitor() }

    func testNobodyComesFails() { Doorbell().answer(within: 0.05) {} }

    func testPorter() { XCTAssertTrue(Porter().fetch()) }

    func testHandsItsOwnExpectationInStays() {
        let buzzer = Buzzer(buzzed: expectation(description: "buzzed"))
        buzzer.buzzed.fulfill()
        waitForExpectations(timeout: 10)
    }
}

// testshift:ignore
final class OldHallTests: XCTestCase {
    func testEverythingStays() {
        Doorbell().answerAVisitor()
        XCTAssertTrue(Porter().fetch())
        _ = Buzzer(buzzed: XCTestExpectation())
    }

    func testNobodyComesEitherStaysFails() { Doorbell().answer(within: 0.05) {} }
}
