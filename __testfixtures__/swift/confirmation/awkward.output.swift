import Testing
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

extension TimedConfirmation {
    func fulfillSoon() { DispatchQueue.main.async { self.fulfill() } }
}

@MainActor @Suite(.serialized)
final class AwkwardWaitTests {
    private static let timeout: TimeInterval = 10
    private let feed = Feed()
    private var pending: [TimedConfirmation] = []

    let testScope = TestScope()

    @Test func optionalExpectation() async {
        defer { testScope.finish() }
        var seen: TimedConfirmation? = testScope.confirmation("seen")
        feed.onItem = { _ in
            seen?.fulfill()
            seen = nil
        }
        feed.emit(1)
        feed.emit(2)
        await fulfillment(of: testScope.pending, timeout: Self.timeout)
    }

    @Test func weakExpectation() async {
        defer { testScope.finish() }
        weak var seen = testScope.confirmation("seen")
        feed.start { seen?.fulfill() }
        await fulfillment(of: testScope.pending, timeout: Self.timeout)
    }

    @Test func capturedWeakly() async {
        let seen: TimedConfirmation = TimedConfirmation("seen")
        feed.start { [weak seen] in seen?.fulfill() }
        await fulfillment(of: [seen], timeout: 10)
    }

    @Test func countFromAVariable() async {
        let items = [1, 2]
        let seen = TimedConfirmation("seen \(items.count)")
        seen.expectedFulfillmentCount = items.count
        feed.onItem = { _ in seen.fulfill() }
        items.forEach(feed.emit)
        await fulfillment(of: [seen], timeout: 10)
    }

    @Test func wantedAndUnwanted() async {
        let wanted = TimedConfirmation("wanted")
        let unwanted = TimedConfirmation("unwanted")
        unwanted.isInverted = true
        feed.onItem = { $0 == 1 ? wanted.fulfill() : unwanted.fulfill() }
        feed.emitNow(1)
        await fulfillment(of: [wanted, unwanted], timeout: 0.05)
    }

    @Test func unwantedAtOnceFails() async {
        await confirmation("unwanted", expectedCount: 0) { unwanted in
            unwanted()
        }
    }

    @Test func invertedCountIsNotReached() async {
        let twice = TimedConfirmation("twice")
        twice.isInverted = true
        twice.expectedFulfillmentCount = 2
        twice.fulfill()
        await fulfillment(of: [twice], timeout: 0.05)
    }

    @Test func extraEventWithoutWaiting() async {
        let seen = TimedConfirmation("seen")
        seen.assertForOverFulfill = false
        seen.fulfill()
        seen.fulfill()
        await fulfillment(of: [seen], timeout: 0)
    }

    @Test func stagedWaits() async {
        let first = TimedConfirmation("first")
        let second = TimedConfirmation("second")
        feed.onItem = { ($0 == 1 ? first : second).fulfill() }
        feed.emit(1)
        await fulfillment(of: [first], timeout: 10)
        feed.emit(2)
        await fulfillment(of: [second], timeout: 10)
    }

    @Test func oneIsLeftOutFails() async {
        defer { testScope.finish() }
        let first = testScope.confirmation("first")
        let second = testScope.confirmation("second")
        first.fulfill()
        second.fulfill()
        await fulfillment(of: [first], timeout: 10)
    }

    @Test func collectedInAProperty() async {
        defer { testScope.finish() }
        for item in 1...2 { expect(item) }
        await fulfillment(of: pending, timeout: 10)
    }

    @Test func madeInAHelperAndAwaitedHere() async {
        defer { testScope.finish() }
        feed.start(completion())
        await fulfillment(of: testScope.pending, timeout: 10)
    }

    @Test func ownExtension() async {
        let seen = TimedConfirmation("seen")
        seen.fulfillSoon()
        await fulfillment(of: [seen], timeout: 10)
    }

    @Test func variableIsAssignedBetween() async {
        let count: Int
        let seen = TimedConfirmation("seen")
        count = feed.start { seen.fulfill() }
        await fulfillment(of: [seen], timeout: 10)
        #expect(count == 1)
    }

    @Test func waitInABranchAndADo() async throws {
        defer { testScope.finish() }
        let seen = testScope.confirmation("seen")
        do {
            feed.start { seen.fulfill() }
            _ = try JSONEncoder().encode([1])
        } catch {
            Issue.record("\(error)")
        }
        switch CommandLine.argc {
        case 0: Issue.record("no arguments")
        default: await fulfillment(of: [seen], timeout: 10)
        }
    }

    @Test func continueBetween() async {
        var rounds = 0
        for item in 1...3 {
            let seen = TimedConfirmation(description: "seen")
            if item == 2 { continue }
            feed.start { seen.fulfill() }
            await fulfillment(of: [seen], timeout: 10)
            rounds += 1
        }
        #expect(rounds == 2)
    }

    @Test func waitInsideForEach() async {
        for _ in [1, 2] {
            await confirmation("seen", timeout: 10) { seen in
                feed.start { seen() }
            }
        }
    }

    @Test func inoutSurvives() async {
        var total = 0
        await add(to: &total)
        #expect(total == 1)
    }

    @Test func sleepsBeforeTheWait() async {
        await confirmation("seen", timeout: 10) { seen in
            DispatchQueue.global().async { seen() }
            usleep(1000)
        }
    }

    @Test func groupNotifies() async {
        let group = DispatchGroup()
        let seen = TimedConfirmation("seen")
        group.notify(queue: .main) { seen.fulfill() }
        await fulfillment(of: [seen], timeout: 10) { if let error = $0 { Issue.record("\(error)") } }
    }

    @Test(arguments: [0.001, 0.002])
    func eachDelay(delay: Double) async {
        await confirmation("after \(delay)", timeout: 10) { seen in
            DispatchQueue.global().asyncAfter(deadline: .now() + delay) { seen() }
        }
    }

    @Test func waiterSwitch() async {
        let seen = TimedConfirmation(description: "seen")
        switch await outcome(of: [seen], timeout: 0.01, enforceOrder: true) {
        case .completed: Issue.record("came")
        case .timedOut: break
        default: Issue.record("something else")
        }
    }

    @Test func timeoutChangesBeforeTheWait() async {
        var timeout = 0.0
        let seen = TimedConfirmation("seen")
        timeout = 10
        DispatchQueue.global().asyncAfter(deadline: .now() + 0.05) { seen.fulfill() }
        await fulfillment(of: [seen], timeout: timeout)
    }

    private func expect(_ item: Int) {
        let seen = testScope.confirmation("item \(item)")
        pending.append(seen)
        feed.start { seen.fulfill() }
    }

    private func completion() -> () -> Void {
        let done = testScope.confirmation("done")
        return { done.fulfill() }
    }

    private func add(to total: inout Int) async {
        await confirmation("seen", timeout: 10) { seen in
            total += feed.start { seen() }
        }
    }
}

final class AwkwardWaitLegacyTests: XCTestCase {
    private let feed = Feed()

    func testLockBesideTheWaitMayStay() {
        let lock = NSLock()
        let seen = expectation(description: "seen")
        lock.lock()
        feed.start { seen.fulfill() }
        lock.unlock()
        Thread.sleep(forTimeInterval: 0.001)
        wait(for: [seen], timeout: 10)
    }

    func testOwnSubclassStays() {
        final class Counting: XCTestExpectation, @unchecked Sendable {}
        let seen = Counting(description: "seen")
        seen.fulfill()
        wait(for: [seen], timeout: 10)
    }
}
