import XCTest

final class MetreTests: XCTestCase {
    static let allTests = [("testLengthFails", testLengthFails), ("testListIsCompleteMayStay", testListIsCompleteMayStay)]

    func testLengthFails() { XCTAssertEqual("m".count, 2) }

    func testListIsCompleteMayStay() {
        #if os(macOS)
        XCTAssertEqual(Self.allTests.count, Self.defaultTestSuite.testCaseCount)
        #endif
    }
}
