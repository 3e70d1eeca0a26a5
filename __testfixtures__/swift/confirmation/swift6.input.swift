import XCTest

actor Counter {
    private(set) var value = 0
    func add() { value += 1 }
}

final class Cache {
    var hits = 0
    func warm() async { hits += 1 }
}

func fetch(_ done: @escaping @Sendable (Int) -> Void) {
    DispatchQueue.global().async { done(7) }
}

final class StrictWaitTests: XCTestCase {
    var cache: Cache!

    override func setUp() { cache = Cache() }

    func testScoped() {
        let fetched = expectation(description: "fetched")
        fetch { value in
            XCTAssertEqual(value, 7)
            fetched.fulfill()
        }
        wait(for: [fetched], timeout: 10)
    }

    func testFlatWithAFixture() {
        let fetched = expectation(description: "fetched")
        let before = cache.hits
        fetch { _ in fetched.fulfill() }
        wait(for: [fetched], timeout: 10)
        XCTAssertEqual(cache.hits, before)
    }

    func testNonSendableFixtureIsAwaited() async {
        await cache.warm()
        XCTAssertEqual(cache.hits, 1)
    }

    func testFromATask() async {
        let counter = Counter()
        let added = expectation(description: "added")
        Task {
            await counter.add()
            added.fulfill()
        }
        await fulfillment(of: [added], timeout: 10)
        let value = await counter.value
        XCTAssertEqual(value, 1)
    }

    @MainActor
    func testAllExpectationsFails() async {
        _ = expectation(description: "never")
        waitForExpectations(timeout: 0.05)
    }

    func testThroughAHelper() {
        XCTAssertEqual(fetched(), 0)
    }

    private func fetched() -> Int {
        let done = expectation(description: "done")
        fetch { _ in done.fulfill() }
        wait(for: [done], timeout: 10)
        return cache.hits
    }
}

final class Ledger {
    var entries = 0
}

final class SendingTests: XCTestCase {
    func testLocalThatGoesToATask() {
        let ledger = Ledger()
        let booked = expectation(description: "booked")
        Task.detached {
            ledger.entries += 1
            booked.fulfill()
        }
        wait(for: [booked], timeout: 10)
    }
}
