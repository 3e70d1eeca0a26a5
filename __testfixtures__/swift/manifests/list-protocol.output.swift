import Testing
import XCTest

protocol Listed: XCTestCase {
    static var allTests: [(String, (Self) -> () throws -> Void)] { get }
}

extension Listed {
    func assertLists(_ name: String) {
        XCTAssertTrue(Self.allTests.contains { $0.0 == name })
    }
}

@MainActor @Suite(.serialized)
struct TideTests {
    @Test func risesPasses() { #expect(2 > 1) }
    @Test func ebbsFails() { #expect(1 > 2) }
}

@MainActor @Suite(.serialized)
struct WaveTests {
    @Test func breaksPasses() throws { #expect(try #require(Int("3")) == 3) }
}

final class WaveLegacyTests: XCTestCase {
    func testIsListedMayStayPasses() { assertLists("testIsListedMayStayPasses") }
}

extension WaveLegacyTests: Listed {
    static var allTests: [(String, (WaveLegacyTests) -> () throws -> Void)] = [
        ("testIsListedMayStayPasses", testIsListedMayStayPasses),
    ]
}
