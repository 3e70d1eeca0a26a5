// Runs suites one at a time, and the teardown of each test after it.
import Foundation
import Testing

// MARK: testshift:suite-lifecycle
// needs: lock running-test
// imports: Testing

/// Does for a suite what XCTest did around a class and around each of its tests.
public struct SuiteLifecycle: Testing.SuiteTrait, Testing.TestTrait, TestScoping, @unchecked Sendable {
    // Under Approachable Concurrency, the plain type no longer matches the protocol's.
    #if compiler(>=6.2)
    public typealias Body = @concurrent @Sendable () async throws -> Void
    #else
    public typealias Body = @Sendable () async throws -> Void
    #endif
    public typealias Hook = @MainActor () -> Void
    public typealias Wrapper = @MainActor (_ test: @Sendable () async -> Void) async -> Void

    private final class Outcome: @unchecked Sendable { var thrown: (any Swift.Error)? }

    @TaskLocal private static var isInsideSuite = false
    fileprivate let takesTurns: Bool
    fileprivate var setUp: Hook?, tearDown: Hook?, invokeTest: Wrapper?
    public var isRecursive: Bool { true }

    /// With hooks that run once before and after the suite, and around each test with its set-up and teardown.
    public func with(setUp: Hook? = nil, tearDown: Hook? = nil, invokeTest: Wrapper? = nil) -> Self {
        Self(takesTurns: takesTurns, setUp: setUp, tearDown: tearDown, invokeTest: invokeTest)
    }

    public func scopeProvider(for test: Testing.Test, testCase: Testing.Test.Case?) -> Self? {
        test.isSuite || testCase != nil ? self : nil
    }

    public func provideScope(for test: Testing.Test, testCase: Testing.Test.Case?, performing body: Body) async throws {
        // A nested suite shares the turn and the hooks of the one around it.
        if test.isSuite, Self.isInsideSuite { return try await body() }
        let outcome = Outcome()
        if test.isSuite {
            // The suite waits for its turn, so that the wait counts towards no test's duration.
            if takesTurns { await SharedStateLock.acquire() }
            await setUp?()
            do { try await Self.$isInsideSuite.withValue(true) { try await body() } } catch { outcome.thrown = error }
            await tearDown?()
            if takesTurns { SharedStateLock.release() }
        } else if let invokeTest = invokeTest {
            await invokeTest { do { try await RunningTest.run { try await body() } } catch { outcome.thrown = error } }
        } else {
            try await RunningTest.run { try await body() }
        }
        if let thrown = outcome.thrown { throw thrown }
    }
}

extension Testing.Trait where Self == SuiteLifecycle {
    /// No other such suite runs meanwhile, in any module, and each test's teardown blocks run after it.
    public static var oneAtATime: Self { Self(takesTurns: true) }

    /// Each test's teardown blocks run after it.
    public static var runsTeardown: Self { Self(takesTurns: false) }
}

// MARK: testshift:running-test
// imports: Foundation Testing
// copies: one

/// What a test leaves for after its body: teardown blocks, and then the last checks.
public final class RunningTest: @unchecked Sendable {
    #if canImport(ObjectiveC)
    public typealias PlainBlock = @MainActor () throws -> Void
    #else
    public typealias PlainBlock = () throws -> Void
    #endif

    public protocol LastCheck: Sendable { func check() }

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

    public static func run(_ test: @Sendable () async throws -> Void) async throws {
        let running = RunningTest()
        lock.withLock { latest = running }
        try await $ofThisTask.withValue(running) {
            var thrown: (any Swift.Error)?
            do { try await test() } catch { thrown = error }
            // A task of its own, since Test.cancel or a time limit may have cancelled this one.
            await _Concurrency.Task { await running.finish() }.value
            if let thrown = thrown { throw thrown }
        }
    }

    public static func current(at sourceLocation: Testing.SourceLocation) -> RunningTest? {
        let running = ofThisTask ?? (Testing.Test.current == nil ? lock.withLock { latest } : nil)
        if running == nil { Testing.Issue.record("This needs .oneAtATime on the suite", sourceLocation: sourceLocation) }
        return running
    }

    public var lastChecks: [any LastCheck] { Self.lock.withLock { checks } }
    public func add(_ check: any LastCheck) { Self.lock.withLock { checks.append(check) } }
    fileprivate func add(_ block: Block) { Self.lock.withLock { blocks.append(block) } }

    @MainActor private func finish() async {
        while let block = Self.lock.withLock({ blocks.popLast() }) {
            do {
                if let plain = block.plain { try plain() } else { try await block.runAwaiting() }
            } catch {
                Testing.Issue.record(error, sourceLocation: block.origin)
            }
        }
        for last in lastChecks { last.check() }
    }
}

/// Runs a block on the main actor after the test, also if that or its set-up throws. The last one added runs first.
@preconcurrency
public func addTeardownBlock(
    sourceLocation: Testing.SourceLocation = #_sourceLocation,
    _ block: @escaping RunningTest.PlainBlock
) {
    RunningTest.current(at: sourceLocation)?.add(RunningTest.Block(plain: block, origin: sourceLocation))
}

public func addTeardownBlock(
    sourceLocation: Testing.SourceLocation = #_sourceLocation,
    _ block: @escaping () async throws -> Void
) {
    RunningTest.current(at: sourceLocation)?.add(RunningTest.Block(awaiting: block, origin: sourceLocation))
}

// MARK: testshift:lock
// imports: Foundation

/// Lets tests take turns, without blocking a thread.
public enum SharedStateLock {
    /// Test modules run in one process and each has its own copy of this type, so the flag lives where all can see it.
    private static let domain = "testshift.shared-state"
    @MainActor private static var lastInLine: _Concurrency.Task<Void, Never>?

    @MainActor public static func acquire() async {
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

    public static func release() {
        UserDefaults.standard.removeVolatileDomain(forName: domain)
    }
}
