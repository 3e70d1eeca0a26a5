import class XCTest.XCTestCase
import func XCTest.XCTAssertEqual

final class ScopedTests: XCTestCase {
    func testScopedImportFails() { XCTAssertEqual("a".count, 2) }
}
