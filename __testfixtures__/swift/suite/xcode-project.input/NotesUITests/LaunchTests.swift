import XCTest

class LaunchTests: XCTestCase {
    func testLaunchStays() { XCUIApplication().launch() }
    func testPlainInAUITargetStays() { XCTAssertEqual("a".count, 1) }
}
