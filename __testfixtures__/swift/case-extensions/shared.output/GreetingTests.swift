import Testing
import XCTest

final class GreetingTests: XCTestCase, Sampling {
    func testGreets() {
        assertGreets("Hello, Ada")
        XCTAssertEqual(count(of: Size.small), 1)
        XCTAssertEqual(sample(), 9)
        XCTAssertEqual(Self.sampleName, "Ada")
    }

    func testRudeFails() { self.assertGreets("Go away") }
    func testOnTheRootClassFails() { assertEmpty("a") }
}

@MainActor @Suite(.serialized)
struct UnrelatedTests {
    @Test func usesNoHelper() { #expect("a".count == 1) }
}

final class SpeedTests: XCTestCase {
    func testSpeedStaysFails() {
        measure { _ = onlyForSpeed().sorted() }
        assertGreets("Go away")
    }
}
