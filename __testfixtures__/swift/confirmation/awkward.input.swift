import XCTest

final class Feed {
    var onItem: ((Int) -> Void)?
    func emit(_ item: Int) { DispatchQueue.main.async { self.onItem?(item) } }
    func emitNow(_ item: Int) { onItem?(item) }
    @discardableResult func start(_ done: @escaping () -> Void) -> Int {
        DispatchQueue.main.async(execute: done)
        return 1
    }
}

extension XCTestExpectation {
    func fulfillSoon() { DispatchQueue.main.async { self.fulfill() } }
}

final class AwkwardWaitTests: XCTestCase {
    private static let timeout: TimeInterval = 10
    private let feed = Feed()
    private var pending: [XCTestExpectation] = []

    func testOptionalExpectation() {
        var seen: XCTestExpectation? = expectation(description: "seen")
        feed.onItem = { _ in
            seen?.fulfill()
            seen = nil
        }
        feed.emit(1)
        feed.emit(2)
        waitForExpectations(timeout: Self.timeout)
    }

    func testWeakExpectation() {
        weak var seen = expectation(description: "seen")
        feed.start { seen?.fulfill() }
        waitForExpectations(timeout: Self.timeout)
    }

    func testCapturedWeakly() {
        let seen: XCTestExpectation = self.expectation(description: "seen")
        feed.start { [weak seen] in seen?.fulfill() }
        wait(for: [seen], timeout: 10)
    }

    func testCountFromAVariable() {
        let items = [1, 2]
        let seen = expectation(description: "seen \(items.count)")
        seen.expectedFulfillmentCount = items.count
        feed.onItem = { _ in seen.fulfill() }
        items.forEach(feed.emit)
        wait(for: [seen], timeout: 10)
    }

    func testWantedAndUnwanted() {
        let wanted = expectation(description: "wanted")
        let unwanted = expectation(description: "unwanted")
        unwanted.isInverted = true
        feed.onItem = { $0 == 1 ? wanted.fulfill() : unwanted.fulfill() }
        feed.emitNow(1)
        wait(for: [wanted, unwanted], timeout: 0.05)
    }

    func testUnwantedAtOnceFails() {
        let unwanted = expectation(description: "unwanted")
        unwanted.isInverted = true
        unwanted.fulfill()
        wait(for: [unwanted], timeout: 0)
    }

    func testInvertedCountIsNotReached() {
        let twice = expectation(description: "twice")
        twice.isInverted = true
        twice.expectedFulfillmentCount = 2
        twice.fulfill()
        wait(for: [twice], timeout: 0.05)
    }

    func testExtraEventWithoutWaiting() {
        let seen = expectation(description: "seen")
        seen.assertForOverFulfill = false
        seen.fulfill()
        seen.fulfill()
        wait(for: [seen], timeout: 0)
    }

    func testStagedWaits() {
        let first = expectation(description: "first")
        let second = expectation(description: "second")
        feed.onItem = { ($0 == 1 ? first : second).fulfill() }
        feed.emit(1)
        wait(for: [first], timeout: 10)
        feed.emit(2)
        waitForExpectations(timeout: 10)
    }

    func testOneIsLeftOutFails() {
        let first = expectation(description: "first")
        let second = expectation(description: "second")
        first.fulfill()
        second.fulfill()
        wait(for: [first], timeout: 10)
    }

    func testCollectedInAProperty() {
        for item in 1...2 { expect(item) }
        wait(for: pending, timeout: 10)
    }

    func testMadeInAHelperAndAwaitedHere() {
        feed.start(completion())
        waitForExpectations(timeout: 10)
    }

    func testOwnExtension() {
        let seen = expectation(description: "seen")
        seen.fulfillSoon()
        wait(for: [seen], timeout: 10)
    }

    func testVariableIsAssignedBetween() {
        let count: Int
        let seen = expectation(description: "seen")
        count = feed.start { seen.fulfill() }
        wait(for: [seen], timeout: 10)
        XCTAssertEqual(count, 1)
    }

    func testWaitInABranchAndADo() throws {
        let seen = expectation(description: "seen")
        do {
            feed.start { seen.fulfill() }
            _ = try JSONEncoder().encode([1])
        } catch {
            XCTFail("\(error)")
        }
        switch CommandLine.argc {
        case 0: XCTFail("no arguments")
        default: wait(for: [seen], timeout: 10)
        }
    }

    func testContinueBetween() {
        var rounds = 0
        for item in 1...3 {
            let seen = XCTestExpectation(description: "seen")
            if item == 2 { continue }
            feed.start { seen.fulfill() }
            wait(for: [seen], timeout: 10)
            rounds += 1
        }
        XCTAssertEqual(rounds, 2)
    }

    func testWaitInsideForEach() {
        [1, 2].forEach { _ in
            let seen = expectation(description: "seen")
            feed.start { seen.fulfill() }
            waitForExpectations(timeout: 10)
        }
    }

    func testInoutSurvives() {
        var total = 0
        add(to: &total)
        XCTAssertEqual(total, 1)
    }

    func testSleepsBeforeTheWait() {
        let seen = expectation(description: "seen")
        DispatchQueue.global().async { seen.fulfill() }
        usleep(1000)
        wait(for: [seen], timeout: 10)
    }

    func testLockBesideTheWaitMayStay() {
        let lock = NSLock()
        let seen = expectation(description: "seen")
        lock.lock()
        feed.start { seen.fulfill() }
        lock.unlock()
        Thread.sleep(forTimeInterval: 0.001)
        wait(for: [seen], timeout: 10)
    }

    func testGroupNotifies() {
        let group = DispatchGroup()
        let seen = expectation(description: "seen")
        group.notify(queue: .main) { seen.fulfill() }
        waitForExpectations(timeout: 10) { if let error = $0 { XCTFail("\(error)") } }
    }

    func testEachDelay() {
        for delay in [0.001, 0.002] {
            let seen = expectation(description: "after \(delay)")
            DispatchQueue.global().asyncAfter(deadline: .now() + delay) { seen.fulfill() }
            wait(for: [seen], timeout: 10)
        }
    }

    func testWaiterSwitch() {
        let seen = XCTestExpectation(description: "seen")
        switch XCTWaiter.wait(for: [seen], timeout: 0.01, enforceOrder: true) {
        case .completed: XCTFail("came")
        case .timedOut: break
        default: XCTFail("something else")
        }
    }

    func testTimeoutChangesBeforeTheWait() {
        var timeout = 0.0
        let seen = expectation(description: "seen")
        timeout = 10
        DispatchQueue.global().asyncAfter(deadline: .now() + 0.05) { seen.fulfill() }
        wait(for: [seen], timeout: timeout)
    }

    func testOwnSubclassStays() {
        final class Counting: XCTestExpectation, @unchecked Sendable {}
        let seen = Counting(description: "seen")
        seen.fulfill()
        wait(for: [seen], timeout: 10)
    }

    private func expect(_ item: Int) {
        let seen = expectation(description: "item \(item)")
        pending.append(seen)
        feed.start { seen.fulfill() }
    }

    private func completion() -> () -> Void {
        let done = expectation(description: "done")
        return { done.fulfill() }
    }

    private func add(to total: inout Int) {
        let seen = expectation(description: "seen")
        total += feed.start { seen.fulfill() }
        wait(for: [seen], timeout: 10)
    }
}
