import XCTest

class CacheTestCase: XCTestCase {
    var cache: [String: Int] = [:]

    override func setUp() { cache["seed"] = 1 }
    override func tearDown() { XCTAssertNotNil(cache["seed"]) }

    func store(_ value: Int) {
        let stored = expectation(description: "stored")
        DispatchQueue.main.async {
            self.cache["value"] = value
            stored.fulfill()
        }
        wait(for: [stored], timeout: 10)
    }
}

func assertSize(_ cache: [String: Int], _ size: Int, file: StaticString = #filePath, line: UInt = #line) {
    XCTAssertEqual(cache.count, size, file: file, line: line)
}

func assertOnlyWritersUse(_ value: Int?, file: StaticString = #filePath, line: UInt = #line) {
    XCTAssertNotNil(value, file: file, line: line)
}

extension XCTestCase {
    func assertSeeded(_ cache: [String: Int]) { XCTAssertEqual(cache["seed"], 1) }
}
