// For tests that run their own teardown, because Swift 6.0 has no trait that could.
import Foundation
import Testing

// MARK: testshift:scope
// needs: confirmation
// imports: Foundation Testing
// copies: one
// replaces: 2a2b076a5082d906

/// What one test has started and must see finished: the events that it expects, and its teardown blocks.
public final class TestScope: @unchecked Sendable {
    #if canImport(ObjectiveC)
    public typealias PlainBlock = @MainActor () throws -> Void
    #else
    public typealias PlainBlock = () throws -> Void
    #endif

    private enum Block {
        case plain(PlainBlock)
        case awaiting(() async throws -> Void)
    }

    private struct OnMainActor: @unchecked Sendable {
        let block: PlainBlock
        @MainActor func run() throws { try block() }
    }

    private let lock = NSLock()
    private var events: [(event: TimedConfirmation, origin: Testing.SourceLocation)] = []
    private var blocks: [(block: Block, origin: Testing.SourceLocation)] = []

    public init() {}

    @discardableResult
    public func confirmation(
        _ description: String,
        sourceLocation: Testing.SourceLocation = #_sourceLocation
    ) -> TimedConfirmation {
        let event = TimedConfirmation(description)
        locked { events.append((event, sourceLocation)) }
        return event
    }

    /// The events for a wait that covers all that are left. As in XCTest, there has to be one.
    public var pending: [TimedConfirmation] {
        let left = locked { events.map { $0.event }.filter { !$0.wasAwaited } }
        if left.isEmpty { Testing.Issue.record("There was nothing to wait for") }
        return left
    }

    public func addTeardownBlock(
        sourceLocation: Testing.SourceLocation = #_sourceLocation,
        _ block: @escaping PlainBlock
    ) {
        locked { blocks.append((.plain(block), sourceLocation)) }
    }

    public func addAsyncTeardownBlock(
        sourceLocation: Testing.SourceLocation = #_sourceLocation,
        _ block: @escaping () async throws -> Void
    ) {
        locked { blocks.append((.awaiting(block), sourceLocation)) }
    }

    /// Runs the teardown blocks, the last first, and fails for each event that nothing waited for.
    @MainActor public func finish() {
        defer { recordUnawaited() }
        while let (block, origin) = locked({ blocks.popLast() }) {
            guard case .plain(let run) = block else {
                Testing.Issue.record("This block has to be awaited: call finishAsync()", sourceLocation: origin)
                continue
            }
            do { try run() } catch { Testing.Issue.record(error, sourceLocation: origin) }
        }
    }

    public func finishAsync() async {
        defer { recordUnawaited() }
        while let (block, origin) = locked({ blocks.popLast() }) {
            do {
                switch block {
                case .plain(let run): try await OnMainActor(block: run).run()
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
public protocol ScopedSuite {
    var testScope: TestScope { get }
}

// MARK: testshift:teardown

/// Runs `tearDown` after the body, also if that throws. A `defer` would do, but it cannot await.
public func withTearDown(
    isolation: isolated (any _Concurrency.Actor)? = #isolation,
    _ body: () async throws -> Void,
    tearDown: () async -> Void
) async rethrows {
    do {
        try await body()
    } catch {
        await tearDown()
        throw error
    }
    await tearDown()
}

// MARK: testshift:turn
// needs: lock

/// Keeps other suites' tests waiting for as long as the instance that holds it lives, which is one test.
public final class SuiteTurn: Sendable {
    @MainActor public init() async { await SharedStateLock.acquire() }
    deinit { SharedStateLock.release() }
}

// MARK: testshift:once-per-suite
// imports: Foundation

/// Runs a base class's class-level set-up once for each subclass, as XCTest did.
public final class OncePerSuite: @unchecked Sendable {
    private static let shared = OncePerSuite()
    private let lock = NSRecursiveLock()
    private var done = Set<ObjectIdentifier>()

    public static func run(for suite: Any.Type, _ body: () -> Void) {
        shared.lock.lock()
        defer { shared.lock.unlock() }
        if shared.done.insert(ObjectIdentifier(suite)).inserted { body() }
    }
}
