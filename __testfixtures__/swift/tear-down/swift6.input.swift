import XCTest

final class Database {
    var isOpen = true
    func close() { isOpen = false }
    func shutDown() async throws { isOpen = false }
}

@MainActor
final class Screen {
    var title = "Home"
}

final class SyncTearDownTests: XCTestCase {
    private var database: Database!

    override func setUp() { database = Database() }
    override func tearDown() { database.close() }

    func testOpen() { XCTAssertTrue(database.isOpen) }
    func testClosedFails() { XCTAssertFalse(database.isOpen) }
}

final class AsyncTearDownTests: XCTestCase {
    private var database: Database!

    override func setUp() async throws { database = Database() }

    override func tearDown() async throws {
        try await database.shutDown()
        XCTAssertFalse(database.isOpen)
    }

    func testSync() { XCTAssertTrue(database.isOpen) }

    func testAsync() async throws {
        try await database.shutDown()
        XCTAssertFalse(database.isOpen)
    }
}

@MainActor
final class ScreenTests: XCTestCase {
    private var screen: Screen!

    override func setUp() async throws { screen = Screen() }
    override func tearDown() async throws { screen.title = "" }

    func testTitle() async { XCTAssertEqual(screen.title, "Home") }
}

final class TeardownBlockTests: XCTestCase {
    func testRemovesItsFile() throws {
        let file = FileManager.default.temporaryDirectory.appendingPathComponent(UUID().uuidString)
        try Data().write(to: file)
        addTeardownBlock { try FileManager.default.removeItem(at: file) }
    }

    func testAsyncBlockFails() async {
        addTeardownBlock {
            await Task.yield()
            XCTFail("from the block")
        }
    }
}
