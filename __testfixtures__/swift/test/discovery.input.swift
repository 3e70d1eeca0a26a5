import XCTest

final class DiscoveryTests: XCTestCase {
    /// Documented.
    public func testPublic() { XCTAssertTrue(isReady) }

    @MainActor
    func testOnTheMainActor() async { XCTAssertTrue(isReady) }

    final func testFinal() throws -> Void { XCTAssertTrue(isReady) }

    nonisolated func testNonisolated() { XCTAssertEqual("a".count, 1) }

    @available(*, deprecated, message: "covers an old API")
    func testDeprecated() { XCTAssertTrue(isReady) }

    func testEmpty() {}

    func testBraceOnItsOwnLineFails()
    {
        XCTAssertFalse(isReady)
    }

    func testThrownErrorFails() throws { throw CancellationError() }

    #if os(Linux)
    func testPerPlatform() { XCTAssertTrue(isReady) }
    #else
    func testPerPlatform() { XCTAssertNotNil(Int("1")) }
    #endif

    #if NEVER_SET
    func testCompiledOut() { XCTFail("not compiled") }
    #endif

    private func testPrivate() { XCTFail("not a test") }
    fileprivate func testFileprivate() { XCTFail("not a test") }
    static func testStatic() { XCTFail("not a test") }
    func testWith(input: Int) { XCTFail("not a test") }
    func disabled_testOld() { XCTFail("not a test") }
    func _testOld() { XCTFail("not a test") }
    // func testCommentedOut() { XCTFail("not a test") }

    var isReady: Bool { true }
    var testData: [Int] { [1] }

    struct Helper {
        func testConnection() { XCTFail("not a test") }
    }
}

private extension DiscoveryTests {
    func testInAPrivateExtension() { XCTFail("not a test") }
}

extension DiscoveryTests {
    func testInAnExtensionFails() { XCTAssertEqual(testData, []) }
}
