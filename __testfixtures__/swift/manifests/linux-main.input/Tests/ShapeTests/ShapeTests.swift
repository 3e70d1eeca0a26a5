import XCTest

final class CircleTests: XCTestCase {
    func testArea() { XCTAssertEqual(Double.pi, 3.14, accuracy: 0.01) }
    func testCornersFails() { XCTAssertEqual("circle".count, 0) }

    static var allTests = [
        ("testArea", testArea),
        ("testCornersFails", testCornersFails),
    ]
}

final class SquareTests: XCTestCase {
    func testSides() { XCTAssertEqual("abcd".count, 4) }
    func testSpeedStays() { measure { _ = 4 * 4 } }
    func testNeverListed() { XCTAssertEqual("ab".count, 2) }
}

extension SquareTests {
    static var allTests: [(String, (SquareTests) -> () throws -> Void)] {
        return [
            ("testSides", testSides),
            ("testSpeedStays", testSpeedStays),
        ]
    }
}

final class SpeedTests: XCTestCase {
    static let allTests = [("testOnlySpeedStays", testOnlySpeedStays)]

    func testOnlySpeedStays() { measure { _ = 2 * 2 } }
}
