import XCTest // the framework

final class NeedsFoundationTests: XCTestCase {
    func testMemberOnly() { XCTAssertEqual(" a ".trimmingCharacters(in: .whitespaces), "a") }
}
