import Foundation
import Testing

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

@Suite(.serialized)
struct StrictWaitTests: @unchecked Sendable {
    let cache: Cache

    let testScope = TestScope()

    private let suiteTurn: SuiteTurn

    @MainActor
    init() async {
        suiteTurn = await SuiteTurn()
        cache = Cache()
    }

    @MainActor @Test
    func scoped() async {
        await confirmation("fetched", timeout: 10) { fetched in
            fetch { value in
                #expect(value == 7)
                fetched()
            }
        }
    }

    @MainActor @Test
    func flatWithAFixture() async {
        let fetched = TimedConfirmation("fetched")
        let before = cache.hits
        fetch { _ in fetched.fulfill() }
        await fulfillment(of: [fetched], timeout: 10)
        #expect(cache.hits == before)
    }

    @Test
    func nonSendableFixtureIsAwaited() async {
        await cache.warm()
        #expect(cache.hits == 1)
    }

    @Test
    func fromATask() async {
        let counter = Counter()
        await confirmation("added", timeout: 10) { added in
            Task {
                await counter.add()
                added()
            }
        }
        let value = await counter.value
        #expect(value == 1)
    }

    @MainActor
    @Test
    func allExpectationsFails() async {
        defer { testScope.finish() }
        _ = testScope.confirmation("never")
        await fulfillment(of: testScope.pending, timeout: 0.05)
    }

    @MainActor @Test
    func throughAHelper() async {
        #expect(await fetched() == 0)
    }

    @MainActor
    private func fetched() async -> Int {
        await confirmation("done", timeout: 10) { done in
            fetch { _ in done() }
        }
        return cache.hits
    }
}

final class Ledger {
    var entries = 0
}

@MainActor @Suite(.serialized)
struct SendingTests {
    private let suiteTurn: SuiteTurn

    init() async {
        suiteTurn = await SuiteTurn()
    }

    @Test
    func localThatGoesToATask() async {
        let ledger = Ledger()
        let booked = TimedConfirmation("booked")
        Task.detached {
            ledger.entries += 1
            booked.fulfill()
        }
        await fulfillment(of: [booked], timeout: 10)
    }
}
