import XCTest

final class ReportTests: XCTestCase {
    func testStringStays() {
        add(XCTAttachment(string: "started"))
    }
}
