import XCTest

class MiddleTestCase: LoggingTestCase {
    override func setUp() {
        log.append("middle before")
        super.setUp()
        log.append("middle after")
    }

    override func tearDown() {
        log.append("middle down")
        super.tearDown()
    }
}

final class LeafTests: MiddleTestCase {
    override var expectedLog: [String] {
        ["leaf throwing", "middle before", "root up", "middle after", "middle down", "root down"]
    }

    override func setUpWithError() throws { log.append("leaf throwing") }

    func testOrderOfHooks() {}
    func testDisturbsTheLogFails() { log.append("extra") }
}

final class NoSuperTests: LoggingTestCase {
    override var expectedLog: [String] { ["own up", "root down"] }

    override func setUp() { log.append("own up") }

    func testBaseSetUpIsSkipped() {}
}

final class MemoryStorageTests: StorageContract {}

class ForgetfulStorageTests: StorageContract {
    override func makeStorage() -> Storage { ForgetfulStorage() }

    override func testStartsEmpty() {
        storage.rows = ["lost"]
        super.testStartsEmpty()
    }

    func testOwn() { XCTAssertTrue(storage is ForgetfulStorage) }
}

final class ForgivingStorageTests: ForgetfulStorageTests {
    override func testKeepsRows() throws { XCTAssertEqual(storage.rows, []) }
}
