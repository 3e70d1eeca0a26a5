import XCTest

final class InvokingTests: XCTestCase {
    override func invokeTest() {
        for _ in 0..<3 { super.invokeTest() }
    }

    func testRepeatedStays() { XCTAssertEqual(1 + 1, 2) }
}

final class ClassTearDownTests: XCTestCase {
    override class func tearDown() {
        try? FileManager.default.removeItem(atPath: "cache")
    }

    func testCleansUpStays() { XCTAssertEqual(1 + 1, 2) }
}
