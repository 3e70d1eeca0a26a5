// Stands in for expectations and waits.
import Foundation
import Testing

// MARK: testshift:confirmation
// imports: Foundation Testing
// copies: one
// replaces: 868e580bd32aa016

/// An event that a test can wait for. Unlike a Confirmation, it can be stored, handed on and waited on later.
public final class TimedConfirmation: Hashable, @unchecked Sendable {
    public var expectationDescription: String
    public var expectedFulfillmentCount = 1, isInverted = false, assertForOverFulfill = false
    private let lock = NSLock()
    private var count = 0, completion: DispatchTime?, onCompletion: (() -> Void)?
    private var hasBeenAwaited = false, isWaitOver = false, hasUnreportedExcess = false
    public var description: String { expectationDescription }
    var completedAt: DispatchTime? { lock.withLock { completion } }
    var wasAwaited: Bool { lock.withLock { hasBeenAwaited } }

    /// Like XCTestExpectation(description:), which tolerates extra events.
    public init(description: String = "no description provided") { expectationDescription = description }

    /// Like expectation(description:), for which extra events are a failure on Apple platforms only.
    public convenience init(_ description: String) {
        self.init(description: description)
        #if canImport(ObjectiveC)
        assertForOverFulfill = true
        #endif
    }

    deinit { if hasUnreportedExcess { recordExcess(at: #_sourceLocation) } }

    public static func == (left: TimedConfirmation, right: TimedConfirmation) -> Bool { left === right }
    public func hash(into hasher: inout Hasher) { hasher.combine(ObjectIdentifier(self)) }
    public func fulfill() { self() }

    public func callAsFunction(sourceLocation: Testing.SourceLocation = #_sourceLocation) {
        let (notify, isExcess): ((() -> Void)?, Bool) = lock.withLock {
            count += 1
            if count == expectedFulfillmentCount { completion = .now() }
            guard count > expectedFulfillmentCount, assertForOverFulfill, !isInverted else {
                return (count == expectedFulfillmentCount ? onCompletion : nil, false)
            }
            // An issue recorded on a dispatch queue belongs to no test, so there it is left to the one that waits.
            let isLeft = Testing.Test.current == nil && !isWaitOver
            if isLeft { hasUnreportedExcess = true }
            return (nil, !isLeft)
        }
        notify?()
        if isExcess { recordExcess(at: sourceLocation) }
    }

    fileprivate func beginWait(_ notify: @escaping () -> Void) {
        lock.withLock { (hasBeenAwaited, onCompletion) = (true, notify) }
    }

    fileprivate func endWait(at sourceLocation: Testing.SourceLocation) {
        let hadExcess: Bool = lock.withLock {
            defer { (isWaitOver, hasUnreportedExcess, onCompletion) = (true, false, nil) }
            return hasUnreportedExcess
        }
        if hadExcess { recordExcess(at: sourceLocation) }
    }

    private func recordExcess(at sourceLocation: Testing.SourceLocation) {
        Testing.Issue.record("\"\(expectationDescription)\" was confirmed too often", sourceLocation: sourceLocation)
    }
}

public enum ConfirmationOutcome: Int, Sendable {
    case completed = 1, timedOut, incorrectOrder, invertedFulfillment, interrupted
}

/// Wakes a waiting test once, whether an event or the timeout comes first.
private final class TestshiftAlarm: @unchecked Sendable {
    private static let timer = DispatchQueue(label: "testshift.timeouts")
    private let lock = NSLock()
    private var hasRung = false, wake: (() -> Void)?

    func set(after seconds: TimeInterval, wake: @escaping () -> Void) {
        lock.withLock { if hasRung { wake() } else { self.wake = wake } }
        Self.timer.asyncAfter(deadline: .now() + Swift.min(seconds, 1e9)) { self.ring() }
    }

    func ring() { lock.withLock { wake?(); (hasRung, wake) = (true, nil) } }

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
public func outcome(
    of events: [TimedConfirmation], timeout: TimeInterval = 600, enforceOrder: Bool = false,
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
    // The result is taken when the alarm rings: by the time the test goes on, a late event may have come.
    let sleep: @Sendable () async -> ConfirmationOutcome = {
        await withCheckedContinuation { waiter in alarm.set(after: timeout) { waiter.resume(returning: soFar().result) } }
    }
    if #available(macOS 15, iOS 18, tvOS 18, watchOS 11, visionOS 2, *), isolation === MainActor.shared {
        return await withTaskExecutorPreference(TestshiftImmediateExecutor.shared) { @Sendable in await sleep() }
    }
    return await sleep()
}

/// Waits without blocking a thread, and fails the test unless the events come as they should.
public func fulfillment(
    of events: [TimedConfirmation], timeout: TimeInterval = 600, enforceOrder: Bool = false,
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
// needs: confirmation
// imports: Foundation Testing

/// Like Swift Testing's `confirmation`, but waits up to `timeout` seconds after the body has returned.
/// With a count of 0 it waits all that time, and fails if the event comes.
public func confirmation(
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

// MARK: testshift:tracked-confirmation
// needs: confirmation running-test
// imports: Foundation Testing
// copies: one

private struct TestshiftTrackedEvent: RunningTest.LastCheck {
    let event: TimedConfirmation
    let origin: Testing.SourceLocation

    func check() {
        if event.wasAwaited { return }
        Testing.Issue.record("Nothing waited for \"\(event.expectationDescription)\"", sourceLocation: origin)
    }
}

/// An event that has to be waited for: the test fails if nothing has done so by the end of its teardown.
@discardableResult
public func trackedConfirmation(
    _ description: String,
    sourceLocation: Testing.SourceLocation = #_sourceLocation
) -> TimedConfirmation {
    let event = TimedConfirmation(description)
    RunningTest.current(at: sourceLocation)?.add(TestshiftTrackedEvent(event: event, origin: sourceLocation))
    return event
}

/// Waits for the running test's tracked events that no wait has covered yet.
public func waitForConfirmations(
    timeout: TimeInterval,
    isolation: isolated (any _Concurrency.Actor)? = #isolation,
    sourceLocation: Testing.SourceLocation = #_sourceLocation,
    handler: (((any Swift.Error)?) -> Void)? = nil
) async {
    let checks = RunningTest.current(at: sourceLocation)?.lastChecks ?? []
    let events = checks.compactMap { ($0 as? TestshiftTrackedEvent)?.event }.filter { !$0.wasAwaited }
    if events.isEmpty { Testing.Issue.record("There was nothing to wait for", sourceLocation: sourceLocation) }
    await fulfillment(of: events, timeout: timeout, sourceLocation: sourceLocation, handler: handler)
}

// MARK: testshift:synchronously

/// Runs code as a synchronous test did: there it may block its thread, and it means no async overload.
@discardableResult
public func synchronously<Value>(_ body: () throws -> Value) rethrows -> Value { try body() }
