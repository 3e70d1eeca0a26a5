import Testing
import XCTest

extension SuiteHelpers {
    var scratchName: String { currentTestName(in: Self.self).filter(\.isLetter) }
}

@MainActor @Suite(.serialized)
struct NamedTests: SuiteHelpers {
    var folder = ""

    init() { folder = currentTestName(in: Self.self) }

    @Test func testDirectly() { #expect(currentTestName(in: Self.self).contains("testDirectly")) }
    @Test func testFromSetUp() { #expect(folder.contains("testFromSetUp")) }
    @Test func testFromAnExtension() { #expect(scratchName == "NamedTeststestFromAnExtension") }
    @Test func testOtherNameFails() { #expect(currentTestName(in: Self.self).contains("testDirectly")) }
}

final class NamedLegacyTests: XCTestCase {
    var folder = ""

    override func setUp() { folder = self.name }

    func testOnAQueueMayStay() {
        let read = expectation(description: name)
        var seen = ""
        DispatchQueue.global().async {
            seen = self.name
            read.fulfill()
        }
        wait(for: [read], timeout: 10)
        XCTAssertTrue(seen.contains("testOnAQueue"))
    }
}
