import Testing
import XCTest

@MainActor @Suite(.serialized)
struct MatcherTests {
    @Test func plain() {
        withKnownIssue("rounds down") { _ = Issue.record("rounding") }
    }
}

final class MatcherLegacyTests: XCTestCase {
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
