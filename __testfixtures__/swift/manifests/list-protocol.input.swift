import XCTest

protocol Listed: XCTestCase {
    static var allTests: [(String, (Self) -> () throws -> Void)] { get }
}

extension Listed {
    func assertLists(_ name: String) {
        XCTAssertTrue(Self.allTests.contains { $0.0 == name })
    }
}

final class TideTests: XCTestCase, Listed {
    static var allTests: [(String, (TideTests) -> () throws -> Void)] {
        [("testRisesPasses", testRisesPasses), ("testEbbsFails", testEbbsFails)]
    }

    func testRisesPasses() { XCTAssertGreaterThan(2, 1) }
    func testEbbsFails() { XCTAssertGreaterThan(1, 2) }
}

final class WaveTests: XCTestCase {
    func testBreaksPasses() throws { XCTAssertEqual(try XCTUnwrap(Int("3")), 3) }
    func testIsListedMayStayPasses() { assertLists("testIsListedMayStayPasses") }
}

extension WaveTests: Listed {
    static var allTests = [
        ("testBreaksPasses", testBreaksPasses),
        ("testIsListedMayStayPasses", testIsListedMayStayPasses),
    ]
}
