// Runs suites one at a time, and the teardown of each test after it.
import Foundation
@_spi(Experimental) import Testing

// MARK: testshift:suite-lifecycle
// needs: lock running-test
// imports: Testing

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
// imports: Foundation Testing
// copies: one

/// What a test leaves for after its body: teardown blocks, and then the last checks.
public final class RunningTest: @unchecked Sendable {
    #if canImport(ObjectiveC)
    public typealias PlainBlock = @MainActor () throws -> Void
    #else
    public typealias PlainBlock = () throws -> Void
    #endif

    public protocol LastCheck: Sendable {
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

    public static func run(_ test: @Sendable () async throws -> Void) async throws {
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

    public static func current(at sourceLocation: Testing.SourceLocation) -> RunningTest? {
        let running = ofThisTask ?? (Testing.Test.current == nil ? locked { latest } : nil)
        if running == nil { Testing.Issue.record("This needs .oneAtATime on the suite", sourceLocation: sourceLocation) }
        return running
    }

    public var lastChecks: [any LastCheck] { Self.locked { checks } }
    public func add(_ check: any LastCheck) { Self.locked { checks.append(check) } }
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
