import XCTest

typealias UnitTest = XCTestCase
typealias PlainTest = XCTestCase
typealias SlowTest = PlainTest

extension PlainTest {
    func assertPositive(_ number: Int) { XCTAssertGreaterThan(number, 0) }
}

final class StairTests: UnitTest {
    func testClimbsPasses() { assertPositive(3) }
    func testDescendsFails() { assertPositive(-3) }
}

final class LiftTests: SlowTest {
    func testRisesPasses() { XCTAssertEqual(1 + 1, 2) }

    // testshift:ignore
    func testFallsMayStayFails() { assertPositive(-1) }
}
