import Testing
import XCTest

@MainActor @Suite(.serialized)
struct MetreTests {
    @Test func lengthFails() { #expect("m".count == 2) }
}

final class MetreLegacyTests: XCTestCase {
    static let allTests = [("testListIsCompleteMayStay", testListIsCompleteMayStay)]

    func testListIsCompleteMayStay() {
        #if os(macOS)
        XCTAssertEqual(Self.allTests.count, Self.defaultTestSuite.testCaseCount)
        #endif
    }
}
