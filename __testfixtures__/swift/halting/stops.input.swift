import XCTest

private func assertSorted(_ numbers: [Int], file: StaticString = #filePath, line: UInt = #line) {
    XCTAssertEqual(numbers, numbers.sorted(), file: file, line: line)
}

final class HaltingSuiteTests: XCTestCase {
    let rows = [1, 2]

    override func setUp() {
        continueAfterFailure = false
    }

    func testEveryKind() throws {
        XCTAssertEqual(rows.count, 2)
        XCTAssertFalse(rows.isEmpty, "has rows")
        XCTAssertNotNil(rows.first)
        XCTAssertEqual(Double(rows[0]), 1, accuracy: 0.1)
        XCTAssertEqual(try XCTUnwrap(rows.last), 2)
        XCTAssertThrowsError(try JSONDecoder().decode(Int.self, from: Data()))
        XCTAssertNoThrow(try JSONEncoder().encode(rows))
        rows.forEach { XCTAssertGreaterThan($0, 0) }
        defer { XCTAssertEqual(rows.count, 2) }
        assertSorted(rows)
    }

    func testStopsFails() {
        XCTAssertEqual(rows.count, 3)
        XCTFail("second")
    }

    func testUnderACatchFails() {
        do {
            XCTAssertTrue(rows.isEmpty)
            _ = try JSONEncoder().encode(rows)
        } catch {}
    }
}

final class HaltingTestTests: XCTestCase {
    func testOnlyHere() {
        self.continueAfterFailure = false
        XCTAssertEqual("ab".count, 2)
        continueAfterFailure = true
        XCTAssertEqual("a".count, 1)
    }

    func testNotHereFails() {
        XCTAssertEqual("ab".count, 3)
    }
}
