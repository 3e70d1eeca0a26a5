import XCTest

final class LaunchTests: XCTestCase {
    let app = XCUIApplication()

    override func setUp() {
        continueAfterFailure = false
        app.launch()
    }

    func testShowsTheTitleStays() { XCTAssertTrue(app.staticTexts["Home"].exists) }
}

final class SpeedTests: XCTestCase {
    func testSortStays() {
        measure(metrics: [XCTClockMetric()]) { _ = [2, 1].sorted() }
    }
}
