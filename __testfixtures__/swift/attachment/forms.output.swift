import Testing
import XCTest

@MainActor @Suite(.serialized)
struct ReportTests {
    @Test func string() {
        Attachment.record("started", named: "log")
    }
}

final class ReportLegacyTests: XCTestCase {
    func testData() throws {
        let json = try JSONEncoder().encode([1])
        self.add(XCTAttachment(data: json, uniformTypeIdentifier: "public.json"))
        XCTAssertFalse(json.isEmpty)
    }

    func testScreenshotStays() {
        add(XCTAttachment(screenshot: XCUIScreen.main.screenshot()))
    }
}
