import Foundation
import Testing
import TestshiftSupport

/// Only an event that never comes uses up a timeout, so a busy machine cannot change a verdict.
private let ample: TimeInterval = 60
private let brief: TimeInterval = 0.05

private func soon(on queue: DispatchQueue = .global(), _ work: @escaping @Sendable () -> Void) {
    queue.asyncAfter(deadline: .now() + 0.02, execute: work)
}

private func event(count: Int = 1, isInverted: Bool = false, isStrict: Bool = false) -> TimedConfirmation {
    let event = TimedConfirmation(description: "event")
    event.expectedFulfillmentCount = count
    event.isInverted = isInverted
    event.assertForOverFulfill = isStrict
    return event
}

struct Outcomes {
    @Test func waitsOutItsTimeout() async {
        let start = ContinuousClock.now
        #expect(await outcome(of: [event()], timeout: 0.2) == .timedOut)
        #expect(ContinuousClock.now - start >= .milliseconds(190))
    }

    @MainActor @Test func takesNoEventAfterItsTimeout() async {
        let late = event()
        DispatchQueue.main.async {
            Thread.sleep(forTimeInterval: 1.5)
            late.fulfill()
        }
        #expect(await outcome(of: [late], timeout: brief) == .timedOut)
    }

    @Test func letsAnAsyncTestBlock() async {
        #expect(synchronously { DispatchSemaphore(value: 0).wait(timeout: .now()) } == .timedOut)
    }

    @Test func runsATestAsOftenAsPlainCodeAsks() async {
        let ranTwice = event(count: 2, isStrict: true)
        await withSynchronousTest({ ranTwice.fulfill() }) { test in
            test()
            test()
        }
        #expect(await outcome(of: [ranTwice], timeout: 0) == .completed)
    }

    @Test func zeroTimeout() async {
        let done = event()
        #expect(await outcome(of: [done], timeout: 0) == .timedOut)
        done.fulfill()
        #expect(await outcome(of: [done], timeout: 0) == .completed)
    }

    @Test func endlessTimeoutEndsWithTheEvent() async {
        let done = event()
        soon { done() }
        #expect(await outcome(of: [done], timeout: .infinity) == .completed)
    }

    @Test func countsFromManyThreads() async {
        let all = event(count: 1000, isStrict: true), oneMore = event(count: 1001)
        DispatchQueue.concurrentPerform(iterations: 1000) { _ in [all, oneMore].forEach { $0.fulfill() } }
        #expect(await outcome(of: [all], timeout: 0) == .completed)
        #expect(await outcome(of: [oneMore], timeout: 0) == .timedOut)
    }

    @Test func invertedEventWaitsBesideAWantedOne() async {
        let wanted = event(), unwanted = event(isInverted: true)
        wanted()
        soon { unwanted() }
        #expect(await outcome(of: [wanted, unwanted], timeout: ample) == .invertedFulfillment)
    }

    @Test func invertedEventBelowItsCount() async {
        let twice = event(count: 2, isInverted: true)
        twice()
        #expect(await outcome(of: [twice], timeout: brief) == .completed)
    }

    @Test func order() async {
        let first = event(), second = event()
        soon { [first, second].forEach { $0.fulfill() } }
        #expect(await outcome(of: [first, second], timeout: ample, enforceOrder: true) == .completed)
        #expect(await outcome(of: [second, first], timeout: ample, enforceOrder: true) == .incorrectOrder)
        #expect(await outcome(of: [second, first], timeout: ample) == .completed)
        #expect(await outcome(of: [event(), first], timeout: ample, enforceOrder: true) == .incorrectOrder)
    }

    @Test func eventsAreDistinct() {
        let one = event()
        #expect(Set([one, one, event()]).count == 2)
    }
}

@MainActor
struct Waits {
    @Test func leavesTheMainQueueFree() async {
        let done = TimedConfirmation("done")
        soon(on: .main) { done.fulfill() }
        await fulfillment(of: [done], timeout: ample) { #expect($0 == nil) }
    }

    @Test func handlerHearsOfATimeout() async {
        var error: (any Error)?
        await withKnownIssue { await fulfillment(of: [event()], timeout: brief) { error = $0 } }
        #expect(error != nil)
    }

    @Test func timeoutIsRecorded() async {
        await fails(saying: "\"event\" did not happen") { await fulfillment(of: [event()], timeout: brief) }
    }

    @Test func emptyList() async { await fulfillment(of: [], timeout: ample) }

    @Test func wrongOrderIsRecorded() async {
        await fails(saying: "in that order", within: 3) {
            let first = event(), second = event()
            second()
            await fulfillment(of: [first, second], timeout: ample, enforceOrder: true)
        }
    }

    @Test func toleratedExcess() async {
        let done = event()
        done()
        done()
        await fulfillment(of: [done], timeout: ample)
        done()
    }

    @Test func excessOnAQueueIsRecorded() async {
        await fails(saying: "too often", within: 3) {
            let done = event(isStrict: true), over = event()
            soon { [done, done, over].forEach { $0.fulfill() } }
            await fulfillment(of: [done, over], timeout: ample)
        }
    }

    @Test func excessWithoutAWaitIsRecorded() async {
        await fails(saying: "too often", within: 3) {
            let done = event(isStrict: true)
            done()
            done()
        }
    }

    @Test func resumesBeforeWhatFollowsTheEvent() async {
        @MainActor final class Progress { var hasGoneOn = false }
        for _ in 1...50 {
            let done = event(), progress = Progress()
            DispatchQueue.main.async {
                done()
                DispatchQueue.main.async { progress.hasGoneOn = true }
            }
            await fulfillment(of: [done], timeout: ample)
            #expect(!progress.hasGoneOn)
        }
    }

    @Test func excessAfterTheWaitIsRecorded() async {
        await fails(saying: "too often", within: 4) {
            let done = event(isStrict: true)
            done()
            await fulfillment(of: [done], timeout: ample)
            done()
        }
    }
}

@MainActor
struct Scoped {
    @Test func comesAfterTheBody() async {
        await confirmation("done", timeout: ample) { done in soon { done() } }
    }

    @Test func count() async {
        await confirmation("twice", expectedCount: 2, timeout: ample) { done in
            done()
            soon(on: .main) { done() }
        }
    }

    @Test func staysAway() async {
        await confirmation("never", expectedCount: 0, timeout: brief) { _ in }
    }

    @Test func errorOfTheBodyComesOut() async {
        await #expect(throws: CancellationError.self) {
            try await confirmation("never", timeout: ample) { _ in throw CancellationError() }
        }
    }

    @Test func tooFewIsRecorded() async {
        await fails(saying: "\"twice\" did not happen", within: 1) {
            await confirmation("twice", expectedCount: 2, timeout: brief) { $0() }
        }
    }

    @Test func unwantedEventIsRecorded() async {
        await fails(saying: "must not happen", within: 1) {
            await confirmation("never", expectedCount: 0, timeout: ample) { done in soon { done() } }
        }
    }
}
