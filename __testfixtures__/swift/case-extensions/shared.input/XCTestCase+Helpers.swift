import XCTest

enum Size { case small, large }

extension XCTestCase {
    static let sampleName = "Ada"

    var greeting: String { "Hello, \(Self.sampleName)" }

    func count(of size: Size) -> Int { size == .small ? 1 : 9 }

    func assertGreets(_ text: String, file: StaticString = #filePath, line: UInt = #line) {
        XCTAssertEqual(text, greeting, file: file, line: line)
    }

    func onlyForSpeed() -> [Int] { [2, 1] }
}

extension XCTest {
    func assertEmpty(_ text: String) { XCTAssertEqual(text, "") }
}
