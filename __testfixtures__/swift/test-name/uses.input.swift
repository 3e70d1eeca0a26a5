import XCTest

extension XCTestCase {
    var scratchName: String { name.filter(\.isLetter) }
}

final class NamedTests: XCTestCase {
    var folder = ""

    override func setUp() { folder = self.name }

    func testDirectly() { XCTAssertTrue(name.contains("testDirectly")) }
    func testFromSetUp() { XCTAssertTrue(folder.contains("testFromSetUp")) }
    func testFromAnExtension() { XCTAssertEqual(scratchName, "NamedTeststestFromAnExtension") }
    func testOtherNameFails() { XCTAssertTrue(name.contains("testDirectly")) }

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
