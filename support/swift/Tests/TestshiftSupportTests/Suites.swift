import Foundation
import Testing
import TestshiftSupport

private final class Log: @unchecked Sendable {
    var steps: [String] = []
}

extension SuiteHelpers where Self: ScopedSuite {
    fileprivate func note(_ step: String, in log: Log) {
        testScope.addTeardownBlock { log.steps.append(step) }
    }
}

@MainActor
struct Scope: SuiteHelpers, ScopedSuite {
    let testScope = TestScope()
    private let log = Log()

    @Test func blocksRunOnceLastFirst() {
        note("first", in: log)
        note("second", in: log)
        #expect(log.steps.isEmpty)
        testScope.finish()
        testScope.finish()
        #expect(log.steps == ["second", "first"])
    }

    @Test func asyncBlocksKeepTheirPlace() async {
        note("first", in: log)
        testScope.addAsyncTeardownBlock { [log] in
            try await Task.sleep(nanoseconds: 10_000_000)
            log.steps.append("second")
        }
        note("third", in: log)
        await testScope.finishAsync()
        #expect(log.steps == ["third", "second", "first"])
    }

    @Test func blocksGoOnAfterAThrow() {
        note("first", in: log)
        testScope.addTeardownBlock { throw CancellationError() }
        withKnownIssue { testScope.finish() }
        #expect(log.steps == ["first"])
    }

    @Test func throwingAsyncBlockIsRecorded() async {
        await fails(saying: "CancellationError", within: 1) {
            testScope.addAsyncTeardownBlock { throw CancellationError() }
            await testScope.finishAsync()
        }
    }

    @Test func pendingEvents() async {
        let first = testScope.confirmation("first"), second = testScope.confirmation("second")
        first()
        await fulfillment(of: [first], timeout: 0)
        #expect(testScope.pending == [second])
        second()
        await fulfillment(of: testScope.pending, timeout: 0)
        testScope.finish()
    }

    @Test func nothingPendingIsRecorded() { withKnownIssue { _ = testScope.pending } }

    @Test func forgottenEventIsRecorded() async {
        await fails(saying: "Nothing waited for \"forgotten\"", within: 1) {
            testScope.confirmation("forgotten").fulfill()
            testScope.finish()
        }
    }
}

struct TearDown {
    @Test func runsAfterTheBody() async {
        let log = Log()
        await withTearDown { log.steps.append("body") } tearDown: { log.steps.append("teardown") }
        #expect(log.steps == ["body", "teardown"])
    }

    @Test func runsAfterAThrow() async {
        let log = Log()
        await #expect(throws: CancellationError.self) {
            try await withTearDown { throw CancellationError() } tearDown: { log.steps.append("teardown") }
        }
        #expect(log.steps == ["teardown"])
    }
}

struct Once {
    @Test func runsOnceForEachSuite() {
        let log = Log()
        DispatchQueue.concurrentPerform(iterations: 50) { _ in
            OncePerSuite.run(for: Once.self) { log.steps.append("first") }
        }
        OncePerSuite.run(for: Lock.self) { log.steps.append("second") }
        #expect(log.steps == ["first", "second"])
    }
}

struct Names {
    @Test func testOwnName() {
        #expect(["Names.testOwnName", "-[Names testOwnName]"].contains(currentTestName(in: Self.self)))
    }
}

struct Lock {
    @Test(arguments: 1...8)
    func soleLockAdmitsOneAtATime(turn: Int) async throws {
        await SoleSharedStateLock.acquire()
        defer { SoleSharedStateLock.release() }
        Self.soleHolders.steps.append("\(turn)")
        try await Task.sleep(nanoseconds: 10_000_000)
        #expect(Self.soleHolders.steps.removeLast() == "\(turn)")
        #expect(Self.soleHolders.steps.isEmpty)
    }

    private static let soleHolders = Log()

    /// The environment is shared with any other module's copy of this test that runs at the same time.
    @Test(arguments: 1...8)
    func admitsOneAtATime(turn: Int) async throws {
        await SharedStateLock.acquire()
        defer { SharedStateLock.release() }
        let holder = UUID().uuidString
        setenv("LOCK_HOLDER", holder, 1)
        try await Task.sleep(nanoseconds: 10_000_000)
        #expect(String(cString: getenv("LOCK_HOLDER")) == holder)
    }
}
