import Testing
import XCTest

class ParserTestCase: XCTestCase {
    enum Sample: String { case small = "1", broken = "x" }

    var source = ""

    override func setUp() { source = Sample.small.rawValue }

    func assertParses(_ text: String, file: StaticString = #filePath, line: UInt = #line) {
        XCTAssertNotNil(Int(text), file: file, line: line)
    }
}

// testshift:twin-of ParserTestCase (which goes once its last XCTest subclass has moved)
@MainActor
class ParserSuite {
    enum Sample: String { case small = "1", broken = "x" }

    var source = ""

    init() {
        setUp()
    }

    func setUp() { source = Sample.small.rawValue }

    func assertParses(_ text: String, sourceLocation: SourceLocation = #_sourceLocation) {
        #expect(Int(text) != nil, sourceLocation: sourceLocation)
    }
}

@MainActor @Suite(.serialized)
final class NumberTests: ParserSuite {
    @Test func parses() { assertParses(source) }
    @Test func brokenFails() { assertParses(Sample.broken.rawValue) }
}

final class NumberLegacyTests: ParserTestCase {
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
