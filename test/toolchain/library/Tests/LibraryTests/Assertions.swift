import Library
import XCTest

func assertHolds(_ count: Int, _ shelf: Shelf, file: StaticString = #filePath, line: UInt = #line) {
    XCTAssertEqual(shelf.count, count, file: file, line: line)
}

extension XCTestCase {
    func assertFine(_ amount: Int, after days: Int, file: StaticString = #filePath, line: UInt = #line) {
        XCTAssertEqual(fine(daysLate: days), amount, file: file, line: line)
    }
}
