import XCTest

final class GreetingTests: XCTestCase {
    func testGreets() {
        assertGreets("Hello, Ada")
        XCTAssertEqual(count(of: Size.small), 1)
        XCTAssertEqual(Self.sampleName, "Ada")
    }

    func testRudeFails() { self.assertGreets("Go away") }
    func testOnTheRootClassFails() { assertEmpty("a") }
}

final class UnrelatedTests: XCTestCase {
    func testUsesNoHelper() { XCTAssertEqual("a".count, 1) }
}

final class SpeedTests: XCTestCase {
    func testSpeedStaysFails() {
        measure { _ = onlyForSpeed().sorted() }
        assertGreets("Go away")
    }
}
