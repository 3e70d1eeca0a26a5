import XCTest

func slug(_ title: String) -> String { title.lowercased() }

final class NameTests: XCTestCase {
    let total = 3

    func testURLParsing() { XCTAssertEqual(total, 3) }
    func testID() { XCTAssertEqual(total, 3) }
    func test_snake_case() { XCTAssertEqual(total, 3) }
    func testlowercase() { XCTAssertEqual(total, 3) }
    func testing() { XCTAssertEqual(total, 3) }
    func test() { XCTAssertEqual(total, 3) }
    func test404() { XCTAssertEqual(total, 3) }
    func test_1() { XCTAssertEqual(total, 3) }
    func testDefault() { XCTAssertEqual(total, 3) }
    func testInit() { XCTAssertEqual(total, 3) }
    func testSelf() { XCTAssertEqual(total, 3) }
    func testTotal() { XCTAssertEqual(total, 3) }
    func testSlug() { XCTAssertEqual(slug("A"), "a") }
    func testMax() { XCTAssertEqual(max(1, total), 3) }
    func testPrint() { print(total) }
    func testTwin() { XCTAssertEqual(total, 3) }
    func test_twin() { XCTAssertEqual(total, 3) }
    func testÜbergröße() { XCTAssertEqual(total, 3) }
    func test合計() { XCTAssertEqual(total, 3) }
    func testConfirmation() { XCTAssertEqual(total, 3) }

    func testOwnName() {
        XCTAssertEqual(#function, "testOwnName()")
    }

    func testOwnNameThroughAHelper() {
        XCTAssertEqual(caller(), "testOwnNameThroughAHelper()")
    }

    func testOwnNameAsADescription() {
        let done = expectation(description: #function)
        done.fulfill()
        wait(for: [done], timeout: 1)
    }

    func testCalled() { XCTAssertEqual(total, 3) }
    func testCaller() { testCalled() }

    private func caller(_ name: String = #function) -> String { name }
}
