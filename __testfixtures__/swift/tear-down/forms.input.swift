import XCTest

final class Connection {
    var isOpen = true
    var onClose: (() -> Void)?
    var pending = 0

    func close() { isOpen = false }
    func flush() throws { if pending > 0 { throw CancellationError() } }
    func drain() async { pending = 0 }
}

final class FolderTests: XCTestCase {
    let folder = FileManager.default.temporaryDirectory.appendingPathComponent(UUID().uuidString)

    override func setUpWithError() throws {
        try FileManager.default.createDirectory(at: folder, withIntermediateDirectories: true)
    }

    override func tearDown() {
        try? FileManager.default.removeItem(at: folder)
    }

    func testExists() { XCTAssertTrue(FileManager.default.fileExists(atPath: folder.path)) }
}

final class AssertingTests: XCTestCase {
    let connection = Connection()

    override func tearDown() {
        XCTAssertFalse(connection.isOpen)
        super.tearDown()
    }

    func testCloses() { connection.close() }
    func testLeavesItOpenFails() {}

    func testOwnDeferRunsFirst() {
        defer { connection.close() }
        XCTAssertTrue(connection.isOpen)
    }

    func testRetainsSelfFails() {
        connection.onClose = { _ = self.connection }
    }
}

final class ThrowingTests: XCTestCase {
    var connection: Connection!

    override func setUp() { connection = Connection() }

    override func tearDownWithError() throws {
        try connection.flush()
        connection = nil
    }

    func testClean() { XCTAssertEqual(connection.pending, 0) }
    func testLeavesWorkFails() { connection.pending = 1 }
}

final class OrderTests: XCTestCase {
    var log: [String] = []

    override func tearDown() async throws {
        await Connection().drain()
        XCTAssertEqual(log, ["second block", "first block", "plain", "throwing"])
    }

    override func tearDownWithError() throws { log.append("throwing") }
    override func tearDown() { log.append("plain") }

    func testBlocksRunLastFirst() {
        addTeardownBlock { self.log.append("first block") }
        addTeardownBlock { self.log.append("second block") }
    }

    func testEarlyReturn() throws {
        register("first block")
        register("second block")
        guard log.count > 5 else { return }
        XCTFail("not reached")
    }

    func testWithoutBlocksFails() {}

    private func register(_ name: String) {
        addTeardownBlock { [unowned self] in log.append(name) }
    }
}

final class BlockTests: XCTestCase {
    func testBlockRunsAfterTheBody() {
        let connection = Connection()
        addTeardownBlock { XCTAssertFalse(connection.isOpen) }
        connection.close()
    }

    func testBlockInALoopFails() {
        for connection in [Connection(), Connection()] {
            addTeardownBlock { XCTAssertFalse(connection.isOpen) }
        }
    }

    func testAsyncBlock() {
        let connection = Connection()
        connection.pending = 1
        addTeardownBlock {
            await connection.drain()
            try connection.flush()
        }
    }

    func testThrowingBlockFails() {
        let connection = Connection()
        connection.pending = 1
        addTeardownBlock { try connection.flush() }
    }

    func testNoLeak() {
        let connection = Connection()
        trackForLeaks(connection)
    }

    func testLeakFails() {
        let connection = Connection()
        connection.onClose = { connection.close() }
        trackForLeaks(connection)
    }
}

extension XCTestCase {
    func trackForLeaks(_ object: AnyObject, file: StaticString = #filePath, line: UInt = #line) {
        addTeardownBlock { [weak object] in
            XCTAssertNil(object, "was never released", file: file, line: line)
        }
    }
}
