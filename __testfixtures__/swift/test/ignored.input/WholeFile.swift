// testshift:ignore
import XCTest

final class FileTests: XCTestCase {
    func testFileStays() { XCTAssertEqual(1 + 1, 2) }
}
