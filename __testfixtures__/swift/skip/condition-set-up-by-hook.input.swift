import XCTest

enum Server {
    static var isRunning = false
}

final class ServerTests: XCTestCase {
    override func setUp() { Server.isRunning = true }

    func testPlain() { XCTAssertTrue(Server.isRunning) }

    func testConditionSeesSetUpStaysFails() throws {
        try XCTSkipUnless(Server.isRunning)
        XCTFail("ran")
    }
}
