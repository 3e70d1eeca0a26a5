import XCTest

extension DefaultStringInterpolation {
    mutating func appendInterpolation(percent share: Double) { appendLiteral("\(Int(share * 100))%") }
    mutating func appendInterpolation(_ count: Int, of noun: String) { appendLiteral("\(count) \(noun)") }
}

final class ProgressTests: XCTestCase {
    let share = 0.5

    func testIsHalfDone() {
        XCTAssertEqual(share, 0.5, "at \(percent: share)")
        XCTAssertTrue(share > 0, "after " + "\(2, of: "steps")")
    }

    func testIsDoneFails() {
        if share < 1 { XCTFail("only \(percent: share)") }
        XCTAssertNoThrow(try JSONEncoder().encode([share]), "with \(1, of: "value")")
    }
}
