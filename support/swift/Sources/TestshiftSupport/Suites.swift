// Stands in for what a class had from XCTestCase.
import Foundation
import Testing

// MARK: testshift:helpers
// copies: one

/// Gives a suite the helpers that its XCTestCase had from an extension.
public protocol SuiteHelpers {}

// MARK: testshift:keep-alive
// imports: Foundation

private final class TestshiftKeptSuites: @unchecked Sendable {
    static let shared = TestshiftKeptSuites()
    let lock = NSLock()
    var suites: [Any] = []
}

/// Keeps a suite and its fixtures until the end of the run, as XCTest did, for code that refers to them weakly.
public func keepAlive(_ suite: Any) {
    let kept = TestshiftKeptSuites.shared
    kept.lock.lock()
    defer { kept.lock.unlock() }
    kept.suites.append(suite)
}

// MARK: testshift:completion

/// Runs a hook that ends by calling a completion handler, and throws the error that it passes.
public func untilCompletion(
    isolation: isolated (any _Concurrency.Actor)? = #isolation,
    _ hook: (@escaping @Sendable ((any Swift.Error)?) -> Void) -> Void
) async throws {
    let error: (any Swift.Error)? = await withCheckedContinuation { waiter in hook { waiter.resume(returning: $0) } }
    if let error = error { throw error }
}

/// What XCTestCase's own form of such a hook did.
public func completeAtOnce(completion: ((any Swift.Error)?) -> Void) {
    completion(nil)
}

// MARK: testshift:synchronous-test
// imports: Foundation

private final class TestshiftWaiter: @unchecked Sendable {
    var wantsTest: CheckedContinuation<Bool, Never>?
}

/// Runs code that takes a test as a plain function. That code gets a thread of its own, which waits while the test runs.
public func withSynchronousTest(
    _ test: @Sendable () async -> Void,
    _ code: @escaping @Sendable (_ test: () -> Void) -> Void
) async {
    let waiter = TestshiftWaiter()
    let ended = DispatchSemaphore(value: 0)
    var isWanted = await withCheckedContinuation { continuation in
        waiter.wantsTest = continuation
        Thread.detachNewThread {
            code {
                waiter.wantsTest?.resume(returning: true)
                ended.wait()
            }
            waiter.wantsTest?.resume(returning: false)
        }
    }
    while isWanted {
        await test()
        isWanted = await withCheckedContinuation { continuation in
            waiter.wantsTest = continuation
            ended.signal()
        }
    }
}

// MARK: testshift:test-name
// imports: Testing

/// The running test's name, as XCTestCase.name spells it on this platform.
public func currentTestName(in suite: Any.Type) -> String {
    let function = Testing.Test.current?.name.prefix { $0 != "(" } ?? ""
    #if canImport(ObjectiveC)
    return "-[\(suite) \(function)]"
    #else
    return "\(suite).\(function)"
    #endif
}

// MARK: testshift:unmet-requirement

/// Thrown where a helper cannot run. The tests that call the helper have a trait that disables them there.
public struct UnmetRequirement: Swift.Error {
    public let message: String?

    public init(_ message: String? = nil) {
        self.message = message
    }
}
