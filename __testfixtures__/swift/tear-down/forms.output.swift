import Foundation
import Testing

final class Connection {
    var isOpen = true
    var onClose: (() -> Void)?
    var pending = 0

    func close() { isOpen = false }
    func flush() throws { if pending > 0 { throw CancellationError() } }
    func drain() async { pending = 0 }
}

@MainActor @Suite(.serialized)
final class FolderTests {
    let folder = FileManager.default.temporaryDirectory.appendingPathComponent(UUID().uuidString)

    private let suiteTurn: SuiteTurn

    init() async throws {
        suiteTurn = await SuiteTurn()
        try FileManager.default.createDirectory(at: folder, withIntermediateDirectories: true)
    }

    deinit {
        try? FileManager.default.removeItem(at: folder)
    }

    @Test func exists() { #expect(FileManager.default.fileExists(atPath: folder.path)) }
}

@Suite(.serialized)
final class AssertingTests {
    let connection = Connection()

    @MainActor init() async {
        await SharedStateLock.acquire()
    }

    func tearDown() {
        #expect(!connection.isOpen)
    }

    @MainActor @Test func closes() {
        defer {
            tearDown()
            SharedStateLock.release()
        }
        connection.close()
    }
    @MainActor @Test func leavesItOpenFails() {
        tearDown()
        SharedStateLock.release()
    }

    @MainActor @Test func ownDeferRunsFirst() {
        defer {
            tearDown()
            SharedStateLock.release()
        }
        defer { connection.close() }
        #expect(connection.isOpen)
    }

    @MainActor @Test func retainsSelfFails() {
        defer {
            tearDown()
            SharedStateLock.release()
        }
        connection.onClose = { _ = self.connection }
    }
}

@MainActor @Suite(.serialized)
final class ThrowingTests {
    var connection: Connection!

    private let suiteTurn: SuiteTurn

    init() async {
        suiteTurn = await SuiteTurn()
        connection = Connection()
    }

    func tearDownWithError() throws {
        try connection.flush()
        connection = nil
    }

    @Test func clean() {
        defer { do { try tearDownWithError() } catch { Issue.record(error) } }
        #expect(connection.pending == 0)
    }
    @Test func leavesWorkFails() {
        defer { do { try tearDownWithError() } catch { Issue.record(error) } }
        connection.pending = 1
    }
}

@Suite(.serialized)
final class OrderTests {
    var log: [String] = []

    let testScope = TestScope()

    @MainActor init() async {
        await SharedStateLock.acquire()
        keepAlive(self)
    }

    func tearDownAsync() async throws {
        await Connection().drain()
        #expect(log == ["second block", "first block", "plain", "throwing"])
    }

    func tearDownWithError() throws { log.append("throwing") }
    func tearDown() { log.append("plain") }

    @MainActor @Test func blocksRunLastFirst() async {
        defer { SharedStateLock.release() }
        await withTearDown {
            testScope.addTeardownBlock { self.log.append("first block") }
            testScope.addTeardownBlock { self.log.append("second block") }
        } tearDown: {
            await testScope.finishAsync()
            tearDown()
            do { try tearDownWithError() } catch { Issue.record(error) }
            do { try await tearDownAsync() } catch { Issue.record(error) }
        }
    }

    @MainActor @Test func earlyReturn() async throws {
        defer { SharedStateLock.release() }
        try await withTearDown { () async throws in
            register("first block")
            register("second block")
            guard log.count > 5 else { return }
            Issue.record("not reached")
        } tearDown: {
            await testScope.finishAsync()
            tearDown()
            do { try tearDownWithError() } catch { Issue.record(error) }
            do { try await tearDownAsync() } catch { Issue.record(error) }
        }
    }

    @MainActor @Test func withoutBlocksFails() async {
        defer { SharedStateLock.release() }
        await withTearDown {} tearDown: {
            tearDown()
            do { try tearDownWithError() } catch { Issue.record(error) }
            do { try await tearDownAsync() } catch { Issue.record(error) }
        }
    }

    private func register(_ name: String) {
        testScope.addTeardownBlock { [unowned self] in log.append(name) }
    }
}

@MainActor @Suite(.serialized)
struct BlockTests: SuiteHelpers, ScopedSuite {
    let testScope = TestScope()

    private let suiteTurn: SuiteTurn

    init() async {
        suiteTurn = await SuiteTurn()
    }

    @Test func blockRunsAfterTheBody() {
        defer { testScope.finish() }
        let connection = Connection()
        testScope.addTeardownBlock { #expect(!connection.isOpen) }
        connection.close()
    }

    @Test func blockInALoopFails() {
        defer { testScope.finish() }
        for connection in [Connection(), Connection()] {
            testScope.addTeardownBlock { #expect(!connection.isOpen) }
        }
    }

    @Test func asyncBlock() async {
        await withTearDown {
            let connection = Connection()
            connection.pending = 1
            testScope.addAsyncTeardownBlock {
                await connection.drain()
                try connection.flush()
            }
        } tearDown: {
            await testScope.finishAsync()
        }
    }

    @Test func throwingBlockFails() {
        defer { testScope.finish() }
        let connection = Connection()
        connection.pending = 1
        testScope.addTeardownBlock { try connection.flush() }
    }

    @Test func noLeak() {
        defer { testScope.finish() }
        let connection = Connection()
        trackForLeaks(connection)
    }

    @Test func leakFails() {
        defer { testScope.finish() }
        let connection = Connection()
        connection.onClose = { connection.close() }
        trackForLeaks(connection)
    }
}

extension SuiteHelpers where Self: ScopedSuite {
    func trackForLeaks(_ object: AnyObject, sourceLocation: SourceLocation = #_sourceLocation) {
        testScope.addTeardownBlock { [weak object] in
            #expect(object == nil, "was never released", sourceLocation: sourceLocation)
        }
    }
}
