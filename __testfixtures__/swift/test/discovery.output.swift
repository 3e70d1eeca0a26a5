import Testing

@Suite(.serialized)
final class DiscoveryTests {
    /// Documented.
    @MainActor @Test
    public func testPublic() { #expect(isReady) }

    @MainActor
    @Test
    func onTheMainActor() async { #expect(isReady) }

    @MainActor @Test
    final func testFinal() throws -> Void { #expect(isReady) }

    @Test
    nonisolated func testNonisolated() { #expect("a".count == 1) }

    @available(*, deprecated, message: "covers an old API")
    @MainActor @Test
    func testDeprecated() { #expect(isReady) }

    @MainActor @Test
    func empty() {}

    @MainActor @Test
    func braceOnItsOwnLineFails()
    {
        #expect(!isReady)
    }

    @MainActor @Test
    func thrownErrorFails() throws { throw CancellationError() }

    #if os(Linux)
    @MainActor @Test
    func perPlatform() { #expect(isReady) }
    #else
    @MainActor @Test
    func perPlatform() { #expect(Int("1") != nil) }
    #endif

    #if NEVER_SET
    @MainActor @Test
    func compiledOut() { Issue.record("not compiled") }
    #endif

    private func testPrivate() { Issue.record("not a test") }
    fileprivate func testFileprivate() { Issue.record("not a test") }
    static func testStatic() { Issue.record("not a test") }
    func testWith(input: Int) { Issue.record("not a test") }
    func disabled_testOld() { Issue.record("not a test") }
    func _testOld() { Issue.record("not a test") }
    // func testCommentedOut() { XCTFail("not a test") }

    var isReady: Bool { true }
    var testData: [Int] { [1] }

    struct Helper {
        func testConnection() { Issue.record("not a test") }
    }
}

private extension DiscoveryTests {
    func testInAPrivateExtension() { Issue.record("not a test") }
}

extension DiscoveryTests {
    @MainActor @Test
    func inAnExtensionFails() { #expect(testData == []) }
}
