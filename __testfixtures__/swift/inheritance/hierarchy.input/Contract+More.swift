import XCTest

extension StorageContract {
    func testFromAnExtension() {
        storage.rows = ["a", "b"]
        XCTAssertEqual(storage.rows.count, 2)
    }
}
