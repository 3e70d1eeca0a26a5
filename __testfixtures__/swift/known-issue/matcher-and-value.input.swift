import XCTest

final class MatcherTests: XCTestCase {
    func testPlain() {
        XCTExpectFailure("rounds down") { XCTFail("rounding") }
    }

    func testMatcherStays() {
        XCTExpectFailure("rounds down") {
            XCTFail("rounding")
        } issueMatcher: { issue in
            issue.compactDescription.contains("rounding")
        }
    }

    func testValueOfTheBlockStays() {
        let total = XCTExpectFailure("rounds down") { () -> Int in
            XCTFail()
            return 9
        }
        XCTAssertEqual(total, 9)
    }
}
