// testshift:support:begin (format 1)
// What these tests need and Swift Testing lacks. testshift adds a piece when a test starts to use it, removes it
// when none does, and never rewrites one that you have edited.

import Foundation
import Testing

// MARK: testshift:suite-lifecycle

/// Does for a suite what XCTest did around a class and around each of its tests.
struct SuiteLifecycle: Testing.SuiteTrait, Testing.TestTrait, TestScoping, @unchecked Sendable {
    // Under Approachable Concurrency, the plain type no longer matches the protocol's.
    #if compiler(>=6.2)
    typealias Body = @concurrent @Sendable () async throws -> Void
    #else
    typealias Body = @Sendable () async throws -> Void
    #endif
    typealias Hook = @MainActor () -> Void
    typealias Wrapper = @MainActor (_ test: @Sendable () async -> Void) async -> Void

    private final class Outcome: @unchecked Sendable {
        var thrown: (any Swift.Error)?
    }

    @TaskLocal private static var isInsideSuite = false
    fileprivate let takesTurns: Bool
    fileprivate var setUp: Hook?
    fileprivate var tearDown: Hook?
    fileprivate var invokeTest: Wrapper?

    /// With hooks that run once before and after the suite, and around each test with its set-up and teardown.
    func with(setUp: Hook? = nil, tearDown: Hook? = nil, invokeTest: Wrapper? = nil) -> Self {
        Self(takesTurns: takesTurns, setUp: setUp, tearDown: tearDown, invokeTest: invokeTest)
    }

    var isRecursive: Bool { true }

    func scopeProvider(for test: Testing.Test, testCase: Testing.Test.Case?) -> Self? {
        test.isSuite || testCase != nil ? self : nil
    }

    func provideScope(for test: Testing.Test, testCase: Testing.Test.Case?, performing function: Body) async throws {
        guard test.isSuite else {
            guard let invokeTest = invokeTest else { return try await RunningTest.run { try await function() } }
            // What follows the test in its wrapper runs also when the test throws.
            let outcome = Outcome()
            await invokeTest {
                do { try await RunningTest.run { try await function() } } catch { outcome.thrown = error }
            }
            if let thrown = outcome.thrown { throw thrown }
            return
        }
        // A nested suite shares the turn and the hooks of the one around it.
        if Self.isInsideSuite { return try await function() }
        // The suite waits for its turn, so that the wait counts towards no test's duration.
        if takesTurns { await SharedStateLock.acquire() }
        defer { if takesTurns { SharedStateLock.release() } }
        await setUp?()
        var thrown: (any Swift.Error)?
        do { try await Self.$isInsideSuite.withValue(true) { try await function() } } catch { thrown = error }
        await tearDown?()
        if let thrown = thrown { throw thrown }
    }
}

extension Testing.Trait where Self == SuiteLifecycle {
    /// No other such suite runs meanwhile, in any module, and each test's teardown blocks run after it.
    static var oneAtATime: Self { Self(takesTurns: true) }

    /// Each test's teardown blocks run after it.
    static var runsTeardown: Self { Self(takesTurns: false) }
}

// MARK: testshift:running-test

/// What a test leaves for after its body: teardown blocks, and then the last checks.
final class RunningTest: @unchecked Sendable {
    #if canImport(ObjectiveC)
    typealias PlainBlock = @MainActor () throws -> Void
    #else
    typealias PlainBlock = () throws -> Void
    #endif

    protocol LastCheck: Sendable {
        func check()
    }

    fileprivate struct Block: @unchecked Sendable {
        var plain: PlainBlock?
        var awaiting: (() async throws -> Void)?
        let origin: Testing.SourceLocation

        func runAwaiting() async throws { try await awaiting?() }
    }

    @TaskLocal private static var ofThisTask: RunningTest?
    /// For code on a dispatch queue, which belongs to no task.
    nonisolated(unsafe) private static weak var latest: RunningTest?
    private static let lock = NSLock()
    private var blocks: [Block] = []
    private var checks: [any LastCheck] = []

    static func run(_ test: @Sendable () async throws -> Void) async throws {
        let running = RunningTest()
        locked { latest = running }
        try await $ofThisTask.withValue(running) {
            var thrown: (any Swift.Error)?
            do { try await test() } catch { thrown = error }
            // A task of its own, since Test.cancel or a time limit may have cancelled this one.
            await _Concurrency.Task { await running.finish() }.value
            if let thrown = thrown { throw thrown }
        }
    }

    static func current(at sourceLocation: Testing.SourceLocation) -> RunningTest? {
        let running = ofThisTask ?? (Testing.Test.current == nil ? locked { latest } : nil)
        if running == nil { Testing.Issue.record("This needs .oneAtATime on the suite", sourceLocation: sourceLocation) }
        return running
    }

    var lastChecks: [any LastCheck] { Self.locked { checks } }
    func add(_ check: any LastCheck) { Self.locked { checks.append(check) } }
    fileprivate func add(_ block: Block) { Self.locked { blocks.append(block) } }

    @MainActor private func finish() async {
        while let block = Self.locked({ blocks.popLast() }) {
            do {
                if let plain = block.plain { try plain() } else { try await block.runAwaiting() }
            } catch {
                Testing.Issue.record(error, sourceLocation: block.origin)
            }
        }
        for last in lastChecks { last.check() }
    }

    private static func locked<Value>(_ body: () -> Value) -> Value {
        lock.lock()
        defer { lock.unlock() }
        return body()
    }
}

/// Runs a block on the main actor after the test, also if that or its set-up throws. The last one added runs first.
@preconcurrency
func addTeardownBlock(
    sourceLocation: Testing.SourceLocation = #_sourceLocation,
    _ block: @escaping RunningTest.PlainBlock
) {
    RunningTest.current(at: sourceLocation)?.add(RunningTest.Block(plain: block, origin: sourceLocation))
}

func addTeardownBlock(
    sourceLocation: Testing.SourceLocation = #_sourceLocation,
    _ block: @escaping () async throws -> Void
) {
    RunningTest.current(at: sourceLocation)?.add(RunningTest.Block(awaiting: block, origin: sourceLocation))
}

// MARK: testshift:lock

/// Lets tests take turns, without blocking a thread.
enum SharedStateLock {
    /// Test modules run in one process and each has its own copy of this type, so the flag lives where all can see it.
    private static let domain = "testshift.shared-state"
    @MainActor private static var lastInLine: _Concurrency.Task<Void, Never>?

    @MainActor static func acquire() async {
        let ahead = lastInLine
        let turn = _Concurrency.Task { @MainActor in
            await ahead?.value
            while !UserDefaults.standard.volatileDomain(forName: domain).isEmpty {
                try? await _Concurrency.Task.sleep(nanoseconds: 1_000_000)
            }
            UserDefaults.standard.setVolatileDomain([domain: true], forName: domain)
        }
        lastInLine = turn
        await turn.value
    }

    static func release() {
        UserDefaults.standard.removeVolatileDomain(forName: domain)
    }
}

// MARK: testshift:confirmation

/// An event that a test can wait for. Unlike a Confirmation, it can be stored, handed on and waited on later.
final class TimedConfirmation: Hashable, @unchecked Sendable {
    var expectationDescription: String
    var expectedFulfillmentCount = 1
    var isInverted = false
    var assertForOverFulfill = false

    private let lock = NSLock()
    private var count = 0
    private var completion: DispatchTime?
    private var hasBeenAwaited = false
    private var isWaitOver = false
    private var hasUnreportedExcess = false
    private var onCompletion: (() -> Void)?

    /// Like XCTestExpectation(description:), which tolerates extra events.
    init(description: String = "no description provided") {
        expectationDescription = description
    }

    /// Like expectation(description:), for which extra events are a failure on Apple platforms only.
    convenience init(_ description: String) {
        self.init(description: description)
        #if canImport(ObjectiveC)
        assertForOverFulfill = true
        #endif
    }

    deinit {
        if hasUnreportedExcess { recordExcess(at: #_sourceLocation) }
    }

    func fulfill() {
        confirm(at: #_sourceLocation)
    }

    func callAsFunction(sourceLocation: Testing.SourceLocation = #_sourceLocation) {
        confirm(at: sourceLocation)
    }

    static func == (left: TimedConfirmation, right: TimedConfirmation) -> Bool { left === right }
    func hash(into hasher: inout Hasher) { hasher.combine(ObjectIdentifier(self)) }

    var completedAt: DispatchTime? { locked { completion } }
    var wasAwaited: Bool { locked { hasBeenAwaited } }

    private func confirm(at sourceLocation: Testing.SourceLocation) {
        let (notify, isExcess): ((() -> Void)?, Bool) = locked {
            count += 1
            if count == expectedFulfillmentCount {
                completion = .now()
                return (onCompletion, false)
            }
            guard count > expectedFulfillmentCount, assertForOverFulfill, !isInverted else { return (nil, false) }
            // An issue recorded on a dispatch queue belongs to no test, so there it is left to the one that waits.
            guard Testing.Test.current == nil, !isWaitOver else { return (nil, true) }
            hasUnreportedExcess = true
            return (nil, false)
        }
        notify?()
        if isExcess { recordExcess(at: sourceLocation) }
    }

    fileprivate func beginWait(onCompletion notify: @escaping () -> Void) {
        locked { (hasBeenAwaited, onCompletion) = (true, notify) }
    }

    fileprivate func endWait(at sourceLocation: Testing.SourceLocation) {
        let hadExcess: Bool = locked {
            defer { (isWaitOver, hasUnreportedExcess, onCompletion) = (true, false, nil) }
            return hasUnreportedExcess
        }
        if hadExcess { recordExcess(at: sourceLocation) }
    }

    private func recordExcess(at sourceLocation: Testing.SourceLocation) {
        Testing.Issue.record("\"\(expectationDescription)\" was confirmed too often", sourceLocation: sourceLocation)
    }

    private func locked<Value>(_ body: () -> Value) -> Value {
        lock.lock()
        defer { lock.unlock() }
        return body()
    }
}

enum ConfirmationOutcome: Sendable {
    case completed, timedOut, incorrectOrder, invertedFulfillment, interrupted
}

/// Wakes a waiting test once, whether an event or the timeout comes first.
private final class TestshiftAlarm: @unchecked Sendable {
    private static let timer = DispatchQueue(label: "testshift.timeouts")
    private let lock = NSLock()
    private var hasRung = false
    private var wake: (() -> Void)?

    func set(after seconds: TimeInterval, wake: @escaping () -> Void) {
        lock.lock()
        defer { lock.unlock() }
        if hasRung { return wake() }
        self.wake = wake
        Self.timer.asyncAfter(deadline: .now() + Swift.min(seconds, 1e9)) { self.ring() }
    }

    func ring() {
        lock.lock()
        defer { lock.unlock() }
        wake?()
        (hasRung, wake) = (true, nil)
    }

    /// XCTest took a moment to end a wait, in which the sender's thread finished what it does after the event.
    func letSenderFinish() { Foundation.Thread.sleep(forTimeInterval: 0.001) }
}

/// A resumed task normally starts on another thread, and races the event's sender back to the main queue. On this
/// executor it gets in line before the sender goes on.
@available(macOS 15, iOS 18, tvOS 18, watchOS 11, visionOS 2, *)
private final class TestshiftImmediateExecutor: _Concurrency.TaskExecutor {
    static let shared = TestshiftImmediateExecutor()

    func enqueue(_ job: consuming ExecutorJob) { job.runSynchronously(on: asUnownedTaskExecutor()) }
}

/// Waits without blocking a thread, and tells how the wait ended. A caller on the main actor goes on ahead of
/// whatever the event's sender schedules there next.
func outcome(
    of events: [TimedConfirmation],
    timeout: TimeInterval = 600,
    enforceOrder: Bool = false,
    isolation: isolated (any _Concurrency.Actor)? = #isolation,
    sourceLocation: Testing.SourceLocation = #_sourceLocation
) async -> ConfirmationOutcome {
    @Sendable func soFar() -> (result: ConfirmationOutcome, isFinal: Bool) {
        if events.contains(where: { $0.isInverted && $0.completedAt != nil }) { return (.invertedFulfillment, true) }
        let times = events.filter { !$0.isInverted }.map { $0.completedAt ?? .distantFuture }
        if enforceOrder, times != times.sorted() { return (.incorrectOrder, true) }
        return times.contains(.distantFuture) ? (.timedOut, false) : (.completed, times.count == events.count)
    }
    let alarm = TestshiftAlarm()
    for event in events { event.beginWait { if soFar().isFinal { alarm.ring() } } }
    defer { for event in events { event.endWait(at: sourceLocation) } }
    #if !canImport(ObjectiveC)
    if timeout <= 0 { return soFar().result }
    #endif
    defer { alarm.letSenderFinish() }
    if soFar().isFinal { return soFar().result }
    let sleep: @Sendable () async -> Void = {
        await withCheckedContinuation { waiter in alarm.set(after: timeout) { waiter.resume() } }
    }
    if #available(macOS 15, iOS 18, tvOS 18, watchOS 11, visionOS 2, *), isolation === MainActor.shared {
        await withTaskExecutorPreference(TestshiftImmediateExecutor.shared) { @Sendable in await sleep() }
    } else {
        await sleep()
    }
    return soFar().result
}

/// Waits without blocking a thread, and fails the test unless the events come as they should.
func fulfillment(
    of events: [TimedConfirmation],
    timeout: TimeInterval = 600,
    enforceOrder: Bool = false,
    isolation: isolated (any _Concurrency.Actor)? = #isolation,
    sourceLocation: Testing.SourceLocation = #_sourceLocation,
    handler: (((any Swift.Error)?) -> Void)? = nil
) async {
    struct Unfulfilled: Swift.Error {}
    let result = await outcome(of: events, timeout: timeout, enforceOrder: enforceOrder, sourceLocation: sourceLocation)
    func names(_ isMeant: (TimedConfirmation) -> Bool) -> String {
        events.filter(isMeant).map { "\"\($0.expectationDescription)\"" }.joined(separator: ", ")
    }
    let problem: String?
    switch result {
    case .completed: problem = nil
    case .invertedFulfillment: problem = "\(names { $0.isInverted && $0.completedAt != nil }) must not happen, and did"
    case .incorrectOrder: problem = "\(names { !$0.isInverted }) did not happen in that order"
    case .timedOut, .interrupted:
        problem = "\(names { !$0.isInverted && $0.completedAt == nil }) did not happen within \(timeout) seconds"
    }
    if let problem = problem { Testing.Issue.record("\(problem)", sourceLocation: sourceLocation) }
    handler?(problem == nil ? nil : Unfulfilled())
}

// MARK: testshift:scoped-confirmation

/// Like Swift Testing's `confirmation`, but waits up to `timeout` seconds after the body has returned.
/// With a count of 0 it waits all that time, and fails if the event comes.
func confirmation(
    _ description: String,
    expectedCount: Int = 1,
    timeout: TimeInterval,
    isolation: isolated (any _Concurrency.Actor)? = #isolation,
    sourceLocation: Testing.SourceLocation = #_sourceLocation,
    _ body: (TimedConfirmation) async throws -> Void
) async rethrows {
    let event = TimedConfirmation(description)
    event.isInverted = expectedCount == 0
    event.expectedFulfillmentCount = max(expectedCount, 1)
    try await body(event)
    await fulfillment(of: [event], timeout: timeout, sourceLocation: sourceLocation)
}

// testshift:support:end
