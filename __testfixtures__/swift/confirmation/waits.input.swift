import XCTest

final class Loader: @unchecked Sendable {
    func load(after delay: Double = 0.01, on queue: DispatchQueue = .global(), _ done: @escaping (Int) -> Void) {
        queue.asyncAfter(deadline: .now() + delay) { done(7) }
    }

    func loadNow(_ done: (Int) -> Void) { done(7) }
    func prepare() throws {}
}

final class WaitTests: XCTestCase {
    let loader = Loader()

    func testScoped() {
        let loaded = expectation(description: "loaded")
        loader.load { value in
            XCTAssertEqual(value, 7)
            loaded.fulfill()
        }
        wait(for: [loaded], timeout: 10)
    }

    func testOnTheMainQueue() throws {
        let expectation = self.expectation(description: #function)
        try loader.prepare()
        loader.load(on: .main) { _ in expectation.fulfill() }
        self.waitForExpectations(timeout: 10, handler: nil)
    }

    func testResultIsReadAfterTheWait() {
        let loaded = XCTestExpectation(description: "loaded")
        var result: Int?
        loader.load {
            result = $0
            loaded.fulfill()
        }
        wait(for: [loaded], timeout: 10)
        XCTAssertEqual(result, 7)
    }

    func testLocalOutlivesTheWait() {
        final class Ticker {
            func start(_ tick: @escaping () -> Void) {
                DispatchQueue.main.asyncAfter(deadline: .now() + 0.02) { [weak self] in
                    if self != nil { tick() }
                }
            }
        }
        let ticked = expectation(description: "ticked")
        let ticker = Ticker()
        ticker.start { ticked.fulfill() }
        waitForExpectations(timeout: 10)
    }

    func testNeverComesFails() {
        _ = expectation(description: "never")
        waitForExpectations(timeout: 0.05)
    }

    func testComesTooLateFails() {
        let loaded = expectation(description: "loaded")
        loader.load(after: 3600) { _ in loaded.fulfill() }
        wait(for: [loaded], timeout: 0.05)
    }

    func testAssertionInTheCallbackFails() {
        let loaded = expectation(description: "loaded")
        loader.load(on: .main) { value in
            defer { loaded.fulfill() }
            XCTAssertEqual(value, 8)
        }
        wait(for: [loaded], timeout: 10)
    }

    func testNoWaitingNeeded() {
        let loaded = expectation(description: "loaded")
        loader.loadNow { _ in loaded.fulfill() }
        wait(for: [loaded], timeout: 0)
    }

    func testNoWaitingNeededFails() {
        let loaded = expectation(description: "loaded")
        loader.loadNow { if $0 == 8 { loaded.fulfill() } }
        wait(for: [loaded], timeout: 0.0)
    }

    func testExtraEventIsTolerated() {
        let loaded = XCTestExpectation()
        loader.loadNow { _ in loaded.fulfill() }
        loader.loadNow { _ in loaded.fulfill() }
        wait(for: [loaded], timeout: 0)
    }

    func testCount() {
        let loaded = expectation(description: "three times")
        loaded.expectedFulfillmentCount = 3
        for _ in 1...3 { loader.load { _ in loaded.fulfill() } }
        wait(for: [loaded], timeout: 10)
    }

    func testCountFails() {
        let loaded = expectation(description: "three times")
        loaded.expectedFulfillmentCount = 3
        loader.loadNow { _ in loaded.fulfill() }
        wait(for: [loaded], timeout: 0.05)
    }

    func testInverted() {
        let loaded = expectation(description: "not loaded")
        loaded.isInverted = true
        loader.load(after: 3600) { _ in loaded.fulfill() }
        waitForExpectations(timeout: 0.05)
    }

    func testInvertedFails() {
        let loaded = expectation(description: "not loaded")
        loaded.isInverted = true
        loader.load { _ in loaded.fulfill() }
        wait(for: [loaded], timeout: 10)
    }

    func testOrder() {
        let first = expectation(description: "first"), second = expectation(description: "second")
        loader.load { _ in
            first.fulfill()
            second.fulfill()
        }
        wait(for: [first, second], timeout: 10, enforceOrder: true)
    }

    func testOrderFails() {
        let first = expectation(description: "first")
        let second = expectation(description: "second")
        loader.load { _ in
            second.fulfill()
            first.fulfill()
        }
        wait(for: [first, second], timeout: 10, enforceOrder: true)
    }

    func testNeverAwaitedFails() {
        let forgotten = expectation(description: "forgotten")
        loader.loadNow { _ in forgotten.fulfill() }
    }

    func testTwoWaitsInARow() {
        var step = expectation(description: "first")
        loader.load { [step] _ in step.fulfill() }
        waitForExpectations(timeout: 10)

        step = expectation(description: "second")
        loader.load { [step] _ in step.fulfill() }
        waitForExpectations(timeout: 10) { error in
            XCTAssertNil(error)
        }
    }

    func testManyFromAMap() {
        let all = (1...3).map { expectation(description: "load \($0)") }
        for one in all { loader.load { _ in one.fulfill() } }
        wait(for: all, timeout: 10)
    }

    func testWaitInALoop() {
        var total = 0
        while total < 14 {
            let loaded = expectation(description: "loaded")
            loader.load {
                total += $0
                loaded.fulfill()
            }
            wait(for: [loaded], timeout: 10)
        }
    }

    func testEarlyExitBeforeTheWaitFails() {
        let loaded = expectation(description: "loaded")
        if Int("x") == nil { return }
        loaded.fulfill()
        wait(for: [loaded], timeout: 10)
    }

    func testDeferRunsAfterTheWaitFails() {
        let loaded = expectation(description: "loaded")
        defer { loaded.fulfill() }
        wait(for: [loaded], timeout: 0.05)
    }

    func testAlreadyAsync() async {
        let loaded = expectation(description: "loaded")
        Task { loaded.fulfill() }
        await fulfillment(of: [loaded], timeout: 10)
    }

    func testWaiterResult() {
        let pause = XCTestExpectation(description: "pause")
        XCTAssertEqual(XCTWaiter.wait(for: [pause], timeout: 0.02), .timedOut)
        let loaded = expectation(description: "loaded")
        loader.load { _ in loaded.fulfill() }
        let result = XCTWaiter().wait(for: [loaded], timeout: 10)
        XCTAssertEqual(result, .completed)
        _ = XCTWaiter.wait(for: [expectation(description: "sleep")], timeout: 0.01)
    }

    func testTypedWaiterResult() {
        let result: XCTWaiter.Result = XCTWaiter.wait(for: [XCTestExpectation()], timeout: 0.01)
        XCTAssertTrue(result == XCTWaiter.Result.timedOut)
    }
}
