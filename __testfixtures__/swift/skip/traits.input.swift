import XCTest

let isOnline = false

func skipUnlessOnline() throws {
    try XCTSkipUnless(isOnline, "needs the network")
}

func hasCamera() throws -> Bool { false }

final class SkipTests: XCTestCase {
    var attempts = 0

    func testAlwaysSkips() throws {
        throw XCTSkip("not written yet")
    }

    func testIfSkips() throws {
        try XCTSkipIf(ProcessInfo.processInfo.environment["NO_SUCH_VARIABLE"] == nil || isOnline, "set it to \(1 + 1)")
        XCTFail("ran")
    }

    func testUnlessSkips() throws {
        try XCTSkipUnless(try hasCamera())
        XCTFail("ran")
    }

    func testNotSkippedFails() throws {
        try XCTSkipIf(isOnline)
        try XCTSkipUnless(!isOnline)
        XCTFail("ran")
    }

    func testGuardSkips() throws {
        guard ProcessInfo.processInfo.arguments.isEmpty else { throw XCTSkip("has arguments") }
        XCTFail("ran")
    }

    func testIfStatementSkips() async throws {
        if try !hasCamera() {
            throw XCTSkip()
        }
        XCTFail("ran")
    }

    func testFreeHelperSkips() throws {
        try skipUnlessOnline()
        XCTFail("ran")
    }

    func testMethodHelperSkips() throws {
        try requireCamera()
        XCTFail("ran")
    }

    func testPlatformSkips() throws {
        #if os(Linux) || os(macOS)
        throw XCTSkip("not on a desktop")
        #else
        XCTFail("ran")
        #endif
    }

    func testAvailability() throws {
        guard #available(macOS 13, iOS 16, *) else { throw XCTSkip("too old") }
        XCTAssertEqual(Duration.seconds(1), .milliseconds(1000))
    }

    func testNeverThrownFails() {
        _ = XCTSkip("does nothing")
        XCTFail("ran")
    }

    func testInstanceStaysSkips() throws {
        try XCTSkipIf(attempts == 0)
    }

    func testAfterAFailureStaysFails() throws {
        XCTFail("first")
        try XCTSkipUnless(isOnline)
    }

    func testBindingStaysSkips() throws {
        guard let token = ProcessInfo.processInfo.environment["NO_SUCH_VARIABLE"] else { throw XCTSkip() }
        XCTAssertFalse(token.isEmpty)
    }

    private func requireCamera() throws {
        guard try hasCamera() else { throw XCTSkip("no camera") }
    }
}

class OnlineTestCase: XCTestCase {
    override func setUpWithError() throws {
        try super.setUpWithError()
        try XCTSkipUnless(isOnline, "offline")
    }
}

final class FeedTests: OnlineTestCase {
    func testInheritedConditionSkips() { XCTFail("ran") }
}

final class WholeSuiteTests: XCTestCase {
    override func setUpWithError() throws { try skipUnlessOnline() }

    func testOneSkips() { XCTFail("ran") }
    func testTwoSkips() { XCTFail("ran") }
}
