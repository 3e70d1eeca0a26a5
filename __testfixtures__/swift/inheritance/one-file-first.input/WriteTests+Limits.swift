import XCTest

extension WriteTests {
    func testLimitFails() { assertSeeded([:]) }
}
