import Foundation
import Testing

final class Loader: @unchecked Sendable {
    func load(after delay: Double = 0.01, on queue: DispatchQueue = .global(), _ done: @escaping (Int) -> Void) {
        queue.asyncAfter(deadline: .now() + delay) { done(7) }
    }

    func loadNow(_ done: (Int) -> Void) { done(7) }
    func prepare() throws {}
}

@Suite(.serialized)
struct WaitTests {
    let loader = Loader()

    let testScope = TestScope()

    @MainActor @Test func scoped() async {
        await confirmation("loaded", timeout: 10) { loaded in
            loader.load { value in
                #expect(value == 7)
                loaded()
            }
        }
    }

    @MainActor @Test func onTheMainQueue() async throws {
        try await confirmation(#function, timeout: 10) { expectation in
            try loader.prepare()
            loader.load(on: .main) { _ in expectation() }
        }
    }

    @MainActor @Test func resultIsReadAfterTheWait() async {
        let loaded = TimedConfirmation(description: "loaded")
        var result: Int?
        loader.load {
            result = $0
            loaded.fulfill()
        }
        await fulfillment(of: [loaded], timeout: 10)
        #expect(result == 7)
    }

    @MainActor @Test func localOutlivesTheWait() async {
        final class Ticker {
            func start(_ tick: @escaping () -> Void) {
                DispatchQueue.main.asyncAfter(deadline: .now() + 0.02) { [weak self] in
                    if self != nil { tick() }
                }
            }
        }
        let ticked = TimedConfirmation("ticked")
        let ticker = Ticker()
        ticker.start { ticked.fulfill() }
        await fulfillment(of: [ticked], timeout: 10)
    }

    @MainActor @Test func neverComesFails() async {
        defer { testScope.finish() }
        _ = testScope.confirmation("never")
        await fulfillment(of: testScope.pending, timeout: 0.05)
    }

    @MainActor @Test func comesTooLateFails() async {
        await confirmation("loaded", timeout: 0.05) { loaded in
            loader.load(after: 3600) { _ in loaded() }
        }
    }

    @MainActor @Test func assertionInTheCallbackFails() async {
        await confirmation("loaded", timeout: 10) { loaded in
            loader.load(on: .main) { value in
                defer { loaded() }
                #expect(value == 8)
            }
        }
    }

    @MainActor @Test func noWaitingNeeded() async {
        await confirmation("loaded", timeout: 0) { loaded in
            loader.loadNow { _ in loaded() }
        }
    }

    @MainActor @Test func noWaitingNeededFails() async {
        await confirmation("loaded", timeout: 0.0) { loaded in
            loader.loadNow { if $0 == 8 { loaded() } }
        }
    }

    @MainActor @Test func extraEventIsTolerated() async {
        let loaded = TimedConfirmation()
        loader.loadNow { _ in loaded.fulfill() }
        loader.loadNow { _ in loaded.fulfill() }
        await fulfillment(of: [loaded], timeout: 0)
    }

    @MainActor @Test func count() async {
        await confirmation("three times", expectedCount: 3, timeout: 10) { loaded in
            for _ in 1...3 { loader.load { _ in loaded() } }
        }
    }

    @MainActor @Test func countFails() async {
        await confirmation("three times", expectedCount: 3, timeout: 0.05) { loaded in
            loader.loadNow { _ in loaded() }
        }
    }

    @MainActor @Test func inverted() async {
        await confirmation("not loaded", expectedCount: 0, timeout: 0.05) { loaded in
            loader.load(after: 3600) { _ in loaded() }
        }
    }

    @MainActor @Test func invertedFails() async {
        await confirmation("not loaded", expectedCount: 0, timeout: 10) { loaded in
            loader.load { _ in loaded() }
        }
    }

    @MainActor @Test func order() async {
        let first = TimedConfirmation("first"), second = TimedConfirmation("second")
        loader.load { _ in
            first.fulfill()
            second.fulfill()
        }
        await fulfillment(of: [first, second], timeout: 10, enforceOrder: true)
    }

    @MainActor @Test func orderFails() async {
        let first = TimedConfirmation("first")
        let second = TimedConfirmation("second")
        loader.load { _ in
            second.fulfill()
            first.fulfill()
        }
        await fulfillment(of: [first, second], timeout: 10, enforceOrder: true)
    }

    @MainActor @Test func neverAwaitedFails() {
        defer { testScope.finish() }
        let forgotten = testScope.confirmation("forgotten")
        loader.loadNow { _ in forgotten.fulfill() }
    }

    @MainActor @Test func twoWaitsInARow() async {
        defer { testScope.finish() }
        var step = testScope.confirmation("first")
        loader.load { [step] _ in step.fulfill() }
        await fulfillment(of: testScope.pending, timeout: 10)

        step = testScope.confirmation("second")
        loader.load { [step] _ in step.fulfill() }
        await fulfillment(of: testScope.pending, timeout: 10) { error in
            #expect(error == nil)
        }
    }

    @MainActor @Test func manyFromAMap() async {
        defer { testScope.finish() }
        let all = (1...3).map { testScope.confirmation("load \($0)") }
        for one in all { loader.load { _ in one.fulfill() } }
        await fulfillment(of: all, timeout: 10)
    }

    @MainActor @Test func waitInALoop() async {
        var total = 0
        while total < 14 {
            await confirmation("loaded", timeout: 10) { loaded in
                loader.load {
                    total += $0
                    loaded()
                }
            }
        }
    }

    @MainActor @Test func earlyExitBeforeTheWaitFails() async {
        defer { testScope.finish() }
        let loaded = testScope.confirmation("loaded")
        if Int("x") == nil { return }
        loaded.fulfill()
        await fulfillment(of: [loaded], timeout: 10)
    }

    @MainActor @Test func deferRunsAfterTheWaitFails() async {
        let loaded = TimedConfirmation("loaded")
        defer { loaded.fulfill() }
        await fulfillment(of: [loaded], timeout: 0.05)
    }

    @Test func alreadyAsync() async {
        await confirmation("loaded", timeout: 10) { loaded in
            Task { loaded() }
        }
    }

    @MainActor @Test func waiterResult() async {
        defer { testScope.finish() }
        let pause = TimedConfirmation(description: "pause")
        #expect(await outcome(of: [pause], timeout: 0.02) == .timedOut)
        let loaded = testScope.confirmation("loaded")
        loader.load { _ in loaded.fulfill() }
        let result = await outcome(of: [loaded], timeout: 10)
        #expect(result == .completed)
        _ = await outcome(of: [testScope.confirmation("sleep")], timeout: 0.01)
    }

    @MainActor @Test func typedWaiterResult() async {
        let result: ConfirmationOutcome = await outcome(of: [TimedConfirmation()], timeout: 0.01)
        #expect(result == ConfirmationOutcome.timedOut)
    }
}
