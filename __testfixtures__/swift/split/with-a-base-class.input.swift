import XCTest

class ParserTestCase: XCTestCase {
    enum Sample: String { case small = "1", broken = "x" }

    var source = ""

    override func setUp() { source = Sample.small.rawValue }

    func assertParses(_ text: String, file: StaticString = #filePath, line: UInt = #line) {
        XCTAssertNotNil(Int(text), file: file, line: line)
    }
}

final class NumberTests: ParserTestCase {
    func testParses() { assertParses(source) }
    func testBrokenFails() { assertParses(Sample.broken.rawValue) }

    func testSpeedStaysFails() {
        measure { _ = Int(source) }
        assertParses("x")
    }
}

final class BenchmarkTests: ParserTestCase {
    func testAllSpeedStays() {
        measure { assertParses(source) }
    }
}
