import Foundation
import Testing
import TestshiftSupport

private final class Journal: @unchecked Sendable {
    static let shared = Journal()
    var steps: [String] = []

    static func open() { shared.steps = ["opened"] }
    static func close() { shared.steps = [] }

    static func around(_ test: @Sendable () async -> Void) async {
        shared.steps.append("before")
        await test()
        #expect(shared.steps.suffix(3) == ["before", "test", "teardown"])
    }
}

@Suite(.serialized, .oneAtATime.with(setUp: Journal.open, tearDown: Journal.close, invokeTest: Journal.around))
struct Hooks {
    @Test(arguments: 1...2) func wrapEachCaseWithItsTeardown(number: Int) {
        #expect(Journal.shared.steps.first == "opened")
        #expect(Journal.shared.steps.count == number * 3 - 1)
        addTeardownBlock { Journal.shared.steps.append("teardown") }
        Journal.shared.steps.append("test")
    }
}

@MainActor @Suite(.serialized, .oneAtATime)
struct Blocks {
    @Test func hasNoOtherSuiteAroundIt() async throws {
        try await Task.sleep(nanoseconds: 20_000_000)
        #expect(Journal.shared.steps.isEmpty)
    }

    @Test func runLastFirstAndOnTheMainQueue() {
        let journal = Journal()
        addTeardownBlock { #expect(journal.steps == ["async", "plain"]) }
        addTeardownBlock {
            dispatchPrecondition(condition: .onQueue(.main))
            journal.steps.append("plain")
        }
        addTeardownBlock {
            await Task.yield()
            journal.steps.append("async")
        }
    }

    @Test func surviveCancellation() async {
        addTeardownBlock { try await Task.sleep(nanoseconds: 1_000_000) }
        withUnsafeCurrentTask { $0?.cancel() }
    }

    @Test func throwingBlockIsRecorded() async {
        await fails(saying: "CancellationError", within: 1) {
            addTeardownBlock { throw CancellationError() }
        }
    }

    @Test func blockFromAQueueIsRecorded() async {
        await fails(saying: "ran", within: 3) {
            await confirmation("added", timeout: 60) { added in
                DispatchQueue.global().async {
                    addTeardownBlock { @Sendable in _ = Issue.record("ran") }
                    added()
                }
            }
        }
    }

    @Test func teardownMayWait() {
        trackedConfirmation("late").fulfill()
        addTeardownBlock { await waitForConfirmations(timeout: 60) }
    }

    @Test func forgottenEventIsRecorded() async {
        await fails(saying: "Nothing waited for \"forgotten\"", within: 1) {
            trackedConfirmation("forgotten").fulfill()
        }
    }

    @Test func nothingToWaitForIsRecorded() async {
        await fails(saying: "nothing to wait for") { await waitForConfirmations(timeout: 60) }
    }

    struct Nested {
        @Test func sharesTheTurn() { addTeardownBlock {} }
    }
}

@Suite(.runsTeardown)
struct WithoutTurns {
    @Test(arguments: 1...4) func eachCaseHasItsOwnEvents(_: Int) async {
        let event = trackedConfirmation("own")
        await Task.yield()
        event()
        await waitForConfirmations(timeout: 0)
    }
}

struct WithoutTheTrait {
    @Test func blockIsRecorded() {
        withKnownIssue { addTeardownBlock {} } matching: { "\($0)".contains("needs .oneAtATime") }
    }

    @Test func keepsASuiteAlive() {
        weak var kept: Journal?
        do {
            let journal = Journal()
            kept = journal
            keepAlive(journal)
        }
        #expect(kept != nil)
    }

    @Test func completionPassesItsErrorOn() async throws {
        try await untilCompletion { completeAtOnce(completion: $0) }
        await #expect(throws: CancellationError.self) { try await untilCompletion { $0(CancellationError()) } }
    }

    @MainActor @Test func conditionIsAskedBetweenSetUpAndTeardown() async {
        let journal = Journal()
        let setUp: @MainActor () -> Void = {
            journal.steps = ["set up"]
            addTeardownBlock { journal.steps = ["torn down"] }
        }
        #expect(await holdsAfterSetUp(setUp) { journal.steps == ["set up"] })
        #expect(await !holdsAfterSetUp(setUp) { journal.steps == ["torn down"] })
        #expect(journal.steps == ["torn down"])
    }

    @Test func activityRunsItsBlock() { #expect(runActivity(named: "step") { $0.count } == 4) }

    @Test(arguments: 1...3) func turnEndsWithItsHolder(_: Int) async {
        let turn = await SuiteTurn()
        withExtendedLifetime(turn) { #expect(Journal.shared.steps.isEmpty) }
    }
}
