import Testing

extension StorageContract {
    @Test func testFromAnExtension() {
        storage.rows = ["a", "b"]
        #expect(storage.rows.count == 2)
    }
}
