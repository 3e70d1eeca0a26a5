import Testing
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

    @MainActor func answer(within seconds: Double, after action: () -> Void) async {
        let rung = XCTestExpectation(description: "rung")
        lock.withLock { self.rung = rung }
        action()
        #expect(await XCTWaiter.fulfillment(of: [rung], timeout: seconds) == .completed)
    }

    func answerAVisitor() {
        answer(within: 10) { DispatchQueue.main.async { self.ring() } }
    }

    @MainActor func answerAVisitor() async {
        await answer(within: 10) { DispatchQueue.main.async { self.ring() } }
    }
}

struct Porter {
    func fetch() -> Bool {
        let back = XCTestExpectation(description: "back")
        DispatchQueue.global().async { back.fulfill() }
        return XCTWaiter().wait(for: [back], timeout: 10) == .completed
    }

    @MainActor func fetch() async -> Bool {
        let back = TimedConfirmation(description: "back")
        DispatchQueue.global().async { back.fulfill() }
        return await outcome(of: [back], timeout: 10) == .completed
    }
}

final class Buzzer {
    let buzzed: XCTestExpectation

    init(buzzed: XCTestExpectation) { self.buzzed = buzzed }
}

@MainActor @Suite(.serialized)
struct HallTests {
    private let suiteTurn: SuiteTurn

    init() async {
        suiteTurn = await SuiteTurn()
    }

    @Test func visitorOnTheMainQueue() async { await Doorbell().answerAVisitor() }

    @Test func nobodyComesFails() async { await Doorbell().answer(within: 0.05) {} }

    @Test func porter() async { #expect(await Porter().fetch()) }
}

final class HallLegacyTests: XCTestCase {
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
