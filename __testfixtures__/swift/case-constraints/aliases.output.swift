import Testing
import XCTest

typealias PlainTest = XCTestCase
typealias SlowTest = PlainTest

extension PlainTest {
    func assertPositive(_ number: Int) { XCTAssertGreaterThan(number, 0) }
}

extension SuiteHelpers {
    func assertPositive(_ number: Int) { #expect(number > 0) }
}

@MainActor @Suite(.serialized)
struct StairTests: SuiteHelpers {
    @Test func climbsPasses() { assertPositive(3) }
    @Test func descendsFails() { assertPositive(-3) }
}

@MainActor @Suite(.serialized)
struct LiftTests {
    @Test func risesPasses() { #expect(1 + 1 == 2) }
}

final class LiftLegacyTests: SlowTest {
    // testshift:ignore
    func testFallsMayStayFails() { assertPositive(-1) }
}
