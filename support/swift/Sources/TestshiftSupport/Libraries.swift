// Stands in for activities and run loops, and makes Nimble heard.
import Foundation
import Testing
import XCTest

// MARK: testshift:activity

/// Names a step of a test for the reader. Swift Testing has no activities to report.
public func runActivity<Value>(named name: String, block: (String) throws -> Value) rethrows -> Value {
    try block(name)
}

// MARK: testshift:turning-run-loop
// imports: Foundation Testing

/// Lets timers fire during each test, as they did under XCTest. Off Apple platforms the main queue has no run loop, so
/// this turns its thread's between its jobs. A queue that never runs empty stays on one thread.
public struct TurningRunLoop: Testing.SuiteTrait, Testing.TestTrait, TestScoping {
    #if compiler(>=6.2)
    public typealias Body = @concurrent @Sendable () async throws -> Void
    #else
    public typealias Body = @Sendable () async throws -> Void
    #endif

    @MainActor private static var runningTests = 0
    @MainActor private static var isTurning = false

    public init() {}

    public var isRecursive: Bool { true }

    public func provideScope(for test: Testing.Test, testCase: Testing.Test.Case?, performing function: Body) async throws {
        await Self.count(1)
        var thrown: (any Swift.Error)?
        do { try await function() } catch { thrown = error }
        await Self.count(-1)
        if let thrown = thrown { throw thrown }
    }

    @MainActor private static func count(_ change: Int) {
        runningTests += change
        if !isTurning, !Thread.isMainThread { turn() }
    }

    @MainActor private static func turn() {
        isTurning = runningTests > 0
        guard isTurning else { return }
        DispatchQueue.main.async {
            let limit = Foundation.Date(timeIntervalSinceNow: 0.001)
            if !RunLoop.current.run(mode: .default, before: limit) { Thread.sleep(until: limit) }
            turn()
        }
    }
}

// MARK: testshift:run-loop-pause
// imports: Foundation

/// In place of RunLoop.run(until:), which inside a test would hold up the main queue. The main run loop turns meanwhile.
@MainActor public func letRunLoopTurn(until limit: Foundation.Date) async {
    let seconds = Swift.min(Swift.max(limit.timeIntervalSinceNow, 0.001), 1e9)
    try? await _Concurrency.Task.sleep(nanoseconds: UInt64(seconds * 1e9))
}

// MARK: testshift:nimble-on-queues
// imports: Testing XCTest

#if canImport(Nimble)
@preconcurrency import Nimble

/// On a dispatch queue Nimble cannot tell that Swift Testing is running, and reports to XCTest alone. With this trait on
/// any suite of a run, such a failure goes to both.
struct NimbleOnQueues: Testing.SuiteTrait, Testing.TestTrait {
    private struct Handler: Nimble.AssertionHandler {
        let next: any Nimble.AssertionHandler

        func assert(_ holds: Bool, message: Nimble.FailureMessage, location: Nimble.SourceLocation) {
            guard !holds, Testing.Test.current == nil else {
                return next.assert(holds, message: message, location: location)
            }
            Nimble.recordTestingFailure(message.stringValue, location: location)
            XCTFail(message.stringValue)
        }
    }

    private static let installation: Void = { NimbleAssertionHandler = Handler(next: NimbleAssertionHandler) }()

    func prepare(for test: Testing.Test) async throws { Self.installation }
}
#endif

// MARK: testshift:settled-value

#if canImport(PromiseKit)
// The whole module would bring a Result type of its own into this file.
@preconcurrency import class PromiseKit.Promise

/// In place of hang(), which spins a run loop. Before PromiseKit 8.1.2, async() never returns from a cancelled promise.
@MainActor func settledValue<Value>(_ promise: PromiseKit.Promise<Value>) async throws -> Value {
    while true {
        switch promise.result {
        case .fulfilled(let value)?: return value
        case .rejected(let error)?: throw error
        case nil: await withCheckedContinuation { settled in _ = promise.ensure(on: .main) { settled.resume() } }
        }
    }
}
#endif
