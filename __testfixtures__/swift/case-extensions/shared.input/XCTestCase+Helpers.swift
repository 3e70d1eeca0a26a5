import XCTest

extension XCTestCase {
    static let sampleName = "Ada"

    enum Size { case small, large }

    var greeting: String { "Hello, \(Self.sampleName)" }

    func count(of size: Size) -> Int { size == .small ? 1 : 9 }

    func assertGreets(_ text: String, file: StaticString = #filePath, line: UInt = #line) {
        XCTAssertEqual(text, greeting, file: file, line: line)
    }

    func onlyForSpeed() -> [Int] { [2, 1] }
}

protocol Sampling {}

extension Sampling where Self: XCTestCase {
    func sample() -> Int { count(of: .large) }
}

extension XCTest {
    func assertEmpty(_ text: String) { XCTAssertEqual(text, "") }
}
