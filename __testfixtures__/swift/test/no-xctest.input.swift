import Testing

// XCTAssertEqual(1, 2) in a comment, and class Old: XCTestCase too.
struct AlreadyMoved {
    @Test func testKeepsItsName() {
        #expect("XCTFail()".count == 9)
    }
}
