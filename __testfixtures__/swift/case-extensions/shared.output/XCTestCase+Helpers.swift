import Testing
import XCTest

enum Size { case small, large }

extension XCTestCase {
    static let sampleName = "Ada"

    var greeting: String { "Hello, \(Self.sampleName)" }

    func assertGreets(_ text: String, file: StaticString = #filePath, line: UInt = #line) {
        XCTAssertEqual(text, greeting, file: file, line: line)
    }

    func onlyForSpeed() -> [Int] { [2, 1] }
}

extension SuiteHelpers {
    static var sampleName: String { "Ada" }

    var greeting: String { "Hello, \(Self.sampleName)" }

    func count(of size: Size) -> Int { size == .small ? 1 : 9 }

    func assertGreets(_ text: String, sourceLocation: SourceLocation = #_sourceLocation) {
        #expect(text == greeting, sourceLocation: sourceLocation)
    }
}

extension SuiteHelpers {
    func assertEmpty(_ text: String) { #expect(text == "") }
}
