import XCTest

private func withLogging(_ body: () -> Void) { body() }

final class MixedWaitTests: XCTestCase {
    func testPlainWait() {
        let done = expectation(description: "done")
        DispatchQueue.global().async { done.fulfill() }
        wait(for: [done], timeout: 10)
    }

    func testSemaphoreWithoutAnExpectation() {
        let semaphore = DispatchSemaphore(value: 0)
        DispatchQueue.global().async { semaphore.signal() }
        XCTAssertEqual(semaphore.wait(timeout: .now() + 10), .success)
    }

    func testInsideACallbackStays() {
        withLogging {
            let done = expectation(description: "done")
            done.fulfill()
            wait(for: [done], timeout: 10)
        }
    }

    func testHelperInsideACallbackStays() {
        withLogging { settle() }
    }

    func testRightOfAShortCircuitStays() {
        XCTAssertTrue(CommandLine.argc > 0 && settle())
    }

    func testSameHelperInTheBody() {
        settle()
    }

    func testRunLoopStays() {
        var isDone = false
        DispatchQueue.main.async { isDone = true }
        while !isDone { RunLoop.current.run(until: Date(timeIntervalSinceNow: 0.01)) }
    }

    func testTimerStays() {
        let fired = expectation(description: "fired")
        _ = Timer.scheduledTimer(withTimeInterval: 0.01, repeats: false) { _ in fired.fulfill() }
        wait(for: [fired], timeout: 10)
    }

    func testMainThreadStays() {
        XCTAssertTrue(Thread.isMainThread)
    }

    func testPredicateStays() {
        let ready = expectation(for: NSPredicate { _, _ in true }, evaluatedWith: nil)
        wait(for: [ready], timeout: 10)
    }

    func testNotificationStays() {
        let name = Notification.Name("saved")
        let saved = XCTNSNotificationExpectation(name: name)
        NotificationCenter.default.post(name: name, object: nil)
        wait(for: [saved], timeout: 10)
    }

    func testBlockingCall() {
        let done = expectation(description: "done")
        let semaphore = DispatchSemaphore(value: 0)
        DispatchQueue.global().async {
            semaphore.signal()
            done.fulfill()
        }
        semaphore.wait()
        wait(for: [done], timeout: 10)
    }

    func testLockHeldOverTheWaitStays() {
        let lock = NSLock()
        lock.lock()
        settle()
        lock.unlock()
    }

    func testLendsAPropertyStays() {
        count(into: &rounds)
        XCTAssertEqual(rounds, 1)
    }

    func testLendsALocal() {
        var own = 0
        count(into: &own)
        XCTAssertEqual(own, 1)
    }

    private var rounds = 0

    private func count(into total: inout Int) {
        settle()
        total += 1
    }

    @discardableResult
    private func settle() -> Bool {
        let settled = expectation(description: "settled")
        DispatchQueue.main.async { settled.fulfill() }
        wait(for: [settled], timeout: 10)
        return true
    }
}
