import XCTest

func assertEven(_ number: Int, _ message: @autoclosure () -> String = "", file: StaticString = #file, line: UInt = #line) {
    XCTAssertEqual(number % 2, 0, message(), file: (file), line: line)
}

/// Checks each number.
/// - Parameters:
///   - numbers: What to check.
///   - file: The caller's file.
///   - line: The caller's line.
func assertAllEven(
    _ numbers: [Int],
    file: StaticString = #filePath,
    line: UInt = #line
) {
    for number in numbers {
        assertEven(number, "in \(numbers)", file: file, line: line)
    }
}

func assertPositive(_ number: Int, line: UInt = #line) {
    XCTAssertGreaterThan(number, 0, line: line)
}

func assertShort(_ text: String, _ file: StaticString = #filePath, _ line: UInt = #line) {
    XCTAssertLessThan(text.count, 3, "at line \(line)", file: file, line: line)
}

func assertRoundTrips<T: Codable & Equatable>(_ value: T, file: StaticString = #filePath, line: UInt = #line) {
    XCTAssertEqual(try JSONDecoder().decode(T.self, from: JSONEncoder().encode(value)), value, file: file, line: line)
}

func check(file: StaticString = #filePath, line: UInt = #line, that condition: () -> Bool) {
    if !condition() { XCTFail("does not hold", file: file, line: line) }
}

func read(file: String, line: Int) -> String { "\(file):\(line)" }

extension Array where Element: Equatable {
    @discardableResult
    func assertContains(_ element: Element, file: StaticString = #filePath, line: UInt = #line) -> Self {
        XCTAssertTrue(contains(element), file: file, line: line)
        return self
    }
}

protocol Verifying {
    func verify(_ number: Int, file: StaticString, line: UInt)
}

struct OddVerifier: Verifying {
    func verify(_ number: Int, file: StaticString, line: UInt) {
        XCTAssertEqual(number % 2, 1, file: file, line: line)
    }
}

struct Example {
    let input: Int
    let file: StaticString
    let line: UInt

    init(_ input: Int, file: StaticString = #filePath, line: UInt = #line) {
        self.input = input
        self.file = file
        self.line = line
    }
}

final class StrictMock {
    var onCall: () -> Void = { XCTFail("unexpected call") }

    var value: Int {
        XCTFail("unexpected read")
        return 0
    }

    subscript(index: Int) -> Int {
        XCTAssertEqual(index, 0)
        return index
    }
}

final class MustBeClosed {
    var isClosed = false
    deinit { XCTAssertTrue(isClosed) }
}
