// testshift:support:begin (format 1)
// What these tests need and Swift Testing lacks. testshift adds a piece when a test starts to use it, removes it
// when none does, and otherwise leaves it as it is.

import Foundation
import Testing
import XCTest

// MARK: testshift:source-location

/// For a location that is kept as a file and a line.
func sourceLocationAt(file: StaticString = #filePath, line: UInt = #line) -> Testing.SourceLocation {
    let path = file.description
    let name = path.split(separator: "/").last ?? "Unknown.swift"
    return Testing.SourceLocation(fileID: "Tests/\(name)", filePath: path, line: max(Int(line), 1), column: 1)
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
    private var hasExcess = false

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

    func fulfill() {
        confirm(at: Testing.SourceLocation(fileID: #fileID, filePath: #filePath, line: #line, column: #column))
    }

    func callAsFunction(sourceLocation: Testing.SourceLocation = #_sourceLocation) {
        confirm(at: sourceLocation)
    }

    static func == (left: TimedConfirmation, right: TimedConfirmation) -> Bool { left === right }
    func hash(into hasher: inout Hasher) { hasher.combine(ObjectIdentifier(self)) }

    var completedAt: DispatchTime? { locked { completion } }
    var wasAwaited: Bool { locked { hasBeenAwaited } }

    private func confirm(at sourceLocation: Testing.SourceLocation) {
        let isLateExcess: Bool = locked {
            count += 1
            if count == expectedFulfillmentCount { completion = .now() }
            guard count > expectedFulfillmentCount, assertForOverFulfill, !isInverted else { return false }
            hasExcess = true
            return isWaitOver
        }
        if isLateExcess { recordExcess(at: sourceLocation) }
    }

    fileprivate func beginWait() { locked { hasBeenAwaited = true } }

    /// An issue recorded on a dispatch queue belongs to no test, so the waiting test reports the extra event.
    fileprivate func endWait(at sourceLocation: Testing.SourceLocation) {
        let isOverFulfilled: Bool = locked {
            isWaitOver = true
            return hasExcess
        }
        if isOverFulfilled { recordExcess(at: sourceLocation) }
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

/// Waits without blocking a thread, and tells how the wait ended.
///
/// Other suites share the main queue, and can hold up an event that needs it. Time for which they hold the
/// queue does not count towards the timeout of an event that is wanted.
func outcome(
    of events: [TimedConfirmation],
    timeout: TimeInterval = 600,
    enforceOrder: Bool = false,
    sourceLocation: Testing.SourceLocation = #_sourceLocation
) async -> ConfirmationOutcome {
    events.forEach { $0.beginWait() }
    defer { events.forEach { $0.endWait(at: sourceLocation) } }
    let wanted = events.filter { !$0.isInverted }
    let deadline = DispatchTime.now() + min(timeout, 1e9)
    var remaining = timeout
    while true {
        let now = DispatchTime.now()
        if events.contains(where: { $0.isInverted && ($0.completedAt ?? .distantFuture) <= deadline }) {
            return .invertedFulfillment
        }
        let times = wanted.map { $0.completedAt ?? .distantFuture }
        if enforceOrder, times != times.sorted() { return .incorrectOrder }
        if !times.contains(.distantFuture) {
            if wanted.count == events.count || now >= deadline { return .completed }
        } else if remaining <= 0 {
            return .timedOut
        }
        await withCheckedContinuation { (tick: CheckedContinuation<Void, Never>) in
            DispatchQueue.main.asyncAfter(deadline: now + .milliseconds(1)) { tick.resume() }
        }
        remaining -= min(Double(DispatchTime.now().uptimeNanoseconds - now.uptimeNanoseconds) / 1e9, 0.02)
    }
}

/// Waits without blocking a thread, and fails the test unless the events come as they should.
func fulfillment(
    of events: [TimedConfirmation],
    timeout: TimeInterval = 600,
    enforceOrder: Bool = false,
    isolation: isolated (any Actor)? = #isolation,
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
    case .completed: problem = events.isEmpty ? "There was nothing to wait for" : nil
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
    isolation: isolated (any Actor)? = #isolation,
    sourceLocation: Testing.SourceLocation = #_sourceLocation,
    _ body: (TimedConfirmation) async throws -> Void
) async rethrows {
    let event = TimedConfirmation(description)
    event.isInverted = expectedCount == 0
    event.expectedFulfillmentCount = max(expectedCount, 1)
    try await body(event)
    await fulfillment(of: [event], timeout: timeout, sourceLocation: sourceLocation)
}

// MARK: testshift:scope

/// What one test has started and must see finished: the events that it expects, and its teardown blocks.
final class TestScope: @unchecked Sendable {
    private enum Block {
        case plain(@MainActor () throws -> Void)
        case awaiting(() async throws -> Void)
    }

    private let lock = NSLock()
    private var events: [(event: TimedConfirmation, origin: Testing.SourceLocation)] = []
    private var blocks: [(block: Block, origin: Testing.SourceLocation)] = []

    init() {}

    @discardableResult
    func confirmation(
        _ description: String,
        sourceLocation: Testing.SourceLocation = #_sourceLocation
    ) -> TimedConfirmation {
        let event = TimedConfirmation(description)
        locked { events.append((event, sourceLocation)) }
        return event
    }

    /// The events that no wait has covered yet.
    var pending: [TimedConfirmation] { locked { events.map { $0.event }.filter { !$0.wasAwaited } } }

    func addTeardownBlock(
        sourceLocation: Testing.SourceLocation = #_sourceLocation,
        _ block: @escaping @MainActor () throws -> Void
    ) {
        locked { blocks.append((.plain(block), sourceLocation)) }
    }

    func addAsyncTeardownBlock(
        sourceLocation: Testing.SourceLocation = #_sourceLocation,
        _ block: @escaping () async throws -> Void
    ) {
        locked { blocks.append((.awaiting(block), sourceLocation)) }
    }

    /// Runs the teardown blocks, the last first.
    @MainActor func finish() {
        recordUnawaited()
        while let (block, origin) = locked({ blocks.popLast() }) {
            guard case .plain(let run) = block else {
                Testing.Issue.record("This block has to be awaited: call finishAsync()", sourceLocation: origin)
                continue
            }
            do { try run() } catch { Testing.Issue.record(error, sourceLocation: origin) }
        }
    }

    func finishAsync() async {
        recordUnawaited()
        while let (block, origin) = locked({ blocks.popLast() }) {
            do {
                switch block {
                case .plain(let run): try await run()
                case .awaiting(let run): try await run()
                }
            } catch {
                Testing.Issue.record(error, sourceLocation: origin)
            }
        }
    }

    private func recordUnawaited() {
        for (event, origin) in locked({ events }) where !event.wasAwaited {
            Testing.Issue.record("Nothing waited for \"\(event.expectationDescription)\"", sourceLocation: origin)
        }
    }

    private func locked<Value>(_ body: () -> Value) -> Value {
        lock.lock()
        defer { lock.unlock() }
        return body()
    }
}

/// A suite whose shared helpers can add to its scope.
protocol ScopedSuite {
    var testScope: TestScope { get }
}

// MARK: testshift:lock

/// Lets one test at a time use global state, from its set-up to its teardown, without blocking a thread.
enum SharedStateLock {
    /// Test modules run in one process and each has its own copy of this type, so the flag lives where all can see it.
    private static let domain = "testshift.shared-state"
    @MainActor private static var lastInLine: Task<Void, Never>?

    @MainActor static func acquire() async {
        let ahead = lastInLine
        let turn = Task { @MainActor in
            await ahead?.value
            while !UserDefaults.standard.volatileDomain(forName: domain).isEmpty {
                try? await Task.sleep(nanoseconds: 1_000_000)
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

// MARK: testshift:dual

/// For helpers that tests of both frameworks call. Each framework ignores the other's failures, and on a dispatch
/// queue nothing tells which one is running, so a failure goes to both.
func checkInBothFrameworks(
    _ message: () -> String,
    _ file: StaticString,
    _ line: UInt,
    _ findProblem: () throws -> String?
) {
    let problem: String?
    do { problem = try findProblem() } catch { problem = "threw \(error)" }
    guard let found = problem else { return }
    let text = [found, message()].filter { !$0.isEmpty }.joined(separator: ": ")
    Testing.Issue.record("\(text)", sourceLocation: sourceLocationAt(file: file, line: line))
    if Testing.Test.current == nil { XCTFail(text, file: file, line: line) }
}

// MARK: testshift:dualAssertGreaterThan

func dualAssertGreaterThan<Value: Comparable>(
    _ first: @autoclosure () throws -> Value,
    _ second: @autoclosure () throws -> Value,
    _ message: @autoclosure () -> String = "",
    file: StaticString = #filePath,
    line: UInt = #line
) {
    checkInBothFrameworks(message, file, line) {
        let (left, right) = (try first(), try second())
        return left > right ? nil : "\(left as Any) is not greater than \(right as Any)"
    }
}

// testshift:support:end
