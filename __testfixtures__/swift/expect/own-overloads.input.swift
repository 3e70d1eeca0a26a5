import XCTest

private struct Point {
    var x: Double
    var y: Double
}

private func XCTAssertEqual(_ first: Point, _ second: Point, file: StaticString = #filePath, line: UInt = #line) {
    XCTAssertEqual(first.x, second.x, accuracy: 0.01, file: file, line: line)
    XCTAssertEqual(first.y, second.y, accuracy: 0.01, file: file, line: line)
}

private func XCTAssertEmpty<C: Collection>(_ items: C, file: StaticString = #filePath, line: UInt = #line) {
    XCTAssertTrue(items.isEmpty, "\(items.count) left", file: file, line: line)
}

private func XCTAssertThrowsError<T>(
    _ expression: @autoclosure () async throws -> T,
    file: StaticString = #filePath,
    line: UInt = #line
) async {
    do {
        _ = try await expression()
        XCTFail("did not throw", file: file, line: line)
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

final class OverloadTests: XCTestCase {
    func testBothMeanings() {
        XCTAssertEqual(Point(x: 1, y: 2), Point(x: 1.001, y: 2))
        XCTAssertEqual(1 + 1, 2)
        XCTAssertEmpty("")
    }

    func testOwnMeaningFails() { XCTAssertEqual(Point(x: 1, y: 2), Point(x: 1, y: 3)) }
    func testUsualMeaningFails() { XCTAssertEqual("a", "b") }
    func testOwnNameFails() { XCTAssertEmpty([1]) }

    func testAsyncOverload() async { await XCTAssertThrowsError(try await load(true)) }
    func testAsyncOverloadFails() async { await XCTAssertThrowsError(try await load(false)) }

    func testMethodsOfAnotherType() {
        let scale = Scale()
        XCTAssertTrue(scale.measure { 3 } == 3)
        XCTAssertTrue(scale.wait(for: [1], timeout: 1) == 1)
        XCTAssertTrue(scale.expectation(description: "mean") == 0.5)
    }

    func testOwnMethodsOfTheClass() {
        XCTAssertTrue(measure(text: "abc") == 3)
        XCTAssertTrue(wait(ticks: 2) == 2)
        let expectation = "expected"
        XCTAssertTrue(expectation.hasPrefix("ex"))
    }

    private func measure(text: String) -> Int { text.count }
    private func wait(ticks: Int) -> Int { ticks }
}
