import XCTest

final class ReportTests: XCTestCase {
    func testString() {
        let log = XCTAttachment(string: "started")
        log.name = "log"
        log.lifetime = .keepAlways
        add(log)
    }

    func testData() throws {
        let json = try JSONEncoder().encode([1])
        self.add(XCTAttachment(data: json, uniformTypeIdentifier: "public.json"))
        XCTAssertFalse(json.isEmpty)
    }

    func testScreenshotStays() {
        add(XCTAttachment(screenshot: XCUIScreen.main.screenshot()))
    }
}
