import Testing
import XCTest

@MainActor @Suite(.serialized)
struct ReportTests {
    @Test func string() {
        Attachment.record("started", named: "log")
    }

    @Test func data() throws {
        let json = try JSONEncoder().encode([1])
        Attachment.record(json)
        #expect(!json.isEmpty)
    }
}

final class ReportLegacyTests: XCTestCase {
    func testScreenshotStays() {
        add(XCTAttachment(screenshot: XCUIScreen.main.screenshot()))
    }
}
