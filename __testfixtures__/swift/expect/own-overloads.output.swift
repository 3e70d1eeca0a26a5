import Testing

private struct Point {
    var x: Double
    var y: Double
}

private func XCTAssertEqual(_ first: Point, _ second: Point, file: StaticString = #filePath, line: UInt = #line) {
    #expect(isApproximatelyEqual(first.x, second.x, accuracy: 0.01), sourceLocation: sourceLocationAt(file: file, line: line))
    #expect(isApproximatelyEqual(first.y, second.y, accuracy: 0.01), sourceLocation: sourceLocationAt(file: file, line: line))
}

private func XCTAssertEmpty<C: Collection>(_ items: C, sourceLocation: SourceLocation = #_sourceLocation) {
    #expect(items.isEmpty, "\(items.count) left", sourceLocation: sourceLocation)
}

private func XCTAssertThrowsError<T>(
    _ expression: @autoclosure () async throws -> T,
    file: StaticString = #filePath,
    line: UInt = #line
) async {
    do {
        _ = try await expression()
        Issue.record("did not throw", sourceLocation: sourceLocationAt(file: file, line: line))
    } catch {}
}

private struct Scale {
    func measure(_ body: () -> Int) -> Int { body() }
    func wait(for ticks: [Int], timeout: Double) -> Int { ticks.count }
    func expectation(description: String) -> Double { 0.5 }
}

private func load(_ fails: Bool) async throws {
    if fails { throw CancellationError() }
}

@Suite(.serialized)
struct OverloadTests {
    @MainActor @Test func bothMeanings() {
        XCTAssertEqual(Point(x: 1, y: 2), Point(x: 1.001, y: 2))
        XCTAssertEqual(1 + 1, 2)
        XCTAssertEmpty("")
    }

    @MainActor @Test func ownMeaningFails() { XCTAssertEqual(Point(x: 1, y: 2), Point(x: 1, y: 3)) }
    @MainActor @Test func usualMeaningFails() { XCTAssertEqual("a", "b") }
    @MainActor @Test func ownNameFails() { XCTAssertEmpty([1]) }

    @Test func asyncOverload() async { await XCTAssertThrowsError(try await load(true)) }
    @Test func asyncOverloadFails() async { await XCTAssertThrowsError(try await load(false)) }

    @MainActor @Test func methodsOfAnotherType() {
        let scale = Scale()
        #expect(scale.measure { 3 } == 3)
        #expect(scale.wait(for: [1], timeout: 1) == 1)
        #expect(scale.expectation(description: "mean") == 0.5)
    }

    @MainActor @Test func ownMethodsOfTheClass() {
        #expect(measure(text: "abc") == 3)
        #expect(wait(ticks: 2) == 2)
        let expectation = "expected"
        #expect(expectation.hasPrefix("ex"))
    }

    private func measure(text: String) -> Int { text.count }
    private func wait(ticks: Int) -> Int { ticks }
}
