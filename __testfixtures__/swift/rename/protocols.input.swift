import XCTest

protocol ReadableStore {
    func testReadsNothingAtFirst()
}

protocol WritableStore: ReadableStore {
    func testKeepsWhatIsWritten()
}

protocol Erasable {
    func testErasesEverythingFails()
    func isReady() -> Bool
}

extension Erasable {
    func isReady() -> Bool { true }
}

typealias FullStore = WritableStore & Erasable

func load(_ key: String) throws -> Int { key.count }

final class MemoryStoreTests: XCTestCase, FullStore {
    func testReadsNothingAtFirst() { XCTAssertEqual(try load(""), 0) }

    func testKeepsWhatIsWritten() {
        guard let first = ["a"].first else { return XCTFail("empty") }
        XCTAssertEqual(first, "a")
    }

    func testErasesEverythingFails() {
        for key in ["a", "b"] { XCTAssertTrue(key.isEmpty) }
    }

    func testIsNotRequired() { XCTAssertEqual(try load("ab"), 2) }
}

final class DiskStoreTests: XCTestCase {
    func testReadsNothingAtFirst() { XCTAssertTrue([Int]().isEmpty) }
    func testHasAFolder() { XCTAssertFalse("store".isEmpty) }
}

extension DiskStoreTests: ReadableStore {}
