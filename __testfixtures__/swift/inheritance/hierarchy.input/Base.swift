import XCTest

protocol Storage: AnyObject {
    var rows: [String] { get set }
}

final class MemoryStorage: Storage {
    var rows: [String] = []
}

final class ForgetfulStorage: Storage {
    var rows: [String] {
        get { [] }
        set {}
    }
}

class LoggingTestCase: XCTestCase {
    var log: [String] = []
    var expectedLog: [String] { ["root up", "root down"] }

    override func setUp() {
        super.setUp()
        log.append("root up")
    }

    override func tearDown() {
        log.append("root down")
        XCTAssertEqual(log, expectedLog)
        super.tearDown()
    }
}

class StorageContract: XCTestCase {
    var storage: Storage!

    func makeStorage() -> Storage { MemoryStorage() }

    override func setUp() { storage = makeStorage() }

    func testStartsEmpty() { XCTAssertEqual(storage.rows, []) }

    func testKeepsRows() throws {
        storage.rows.append("a")
        XCTAssertEqual(try XCTUnwrap(storage.rows.first), "a")
    }

    func testSavesLater() {
        let saved = expectation(description: "saved")
        DispatchQueue.main.async { saved.fulfill() }
        wait(for: [saved], timeout: 10)
    }

    func testSeveralNames() {
        for name in ["a", "b"] { XCTAssertFalse(name.isEmpty) }
    }
}
