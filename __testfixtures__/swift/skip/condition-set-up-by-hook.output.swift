import Testing
import XCTest

enum Server {
    static var isRunning = false
}

@MainActor @Suite(.serialized)
struct ServerTests {
    init() { Server.isRunning = true }

    @Test func plain() { #expect(Server.isRunning) }
}

final class ServerLegacyTests: XCTestCase {
    override func setUp() { Server.isRunning = true }

    func testConditionSeesSetUpStaysFails() throws {
        try XCTSkipUnless(Server.isRunning)
        XCTFail("ran")
    }
}
