import XCTest

func price() throws -> Int { 9 }

final class KnownIssueTests: XCTestCase {
    func testBlock() {
        XCTExpectFailure("rounds down") {
            XCTAssertEqual(9, 10)
        }
    }

    func testRestOfTheTest() throws {
        XCTAssertEqual(try price(), 9)
        XCTExpectFailure("rounds down")
        let total = try price()
        XCTAssertEqual(total, 10)
    }

    func testWithoutAReason() async {
        XCTExpectFailure()
        await Task.yield()
        XCTFail()
    }

    func testNotStrict() {
        XCTExpectFailure("flaky", strict: false) { XCTAssertTrue(Bool.random()) }
        XCTExpectFailure("flaky", options: .nonStrict()) { XCTAssertTrue(Bool.random()) }
    }

    func testEnabled() {
        XCTExpectFailure("only with arguments", enabled: CommandLine.argc > 0, failingBlock: {
            XCTAssertEqual(CommandLine.argc, 0)
        })
    }

    func testThrowingBlock() throws {
        try XCTExpectFailure("rounds down") {
            XCTAssertEqual(try price(), 10)
            _ = try price()
        }
    }

    func testOptionsObject() {
        let options = XCTExpectedFailure.Options()
        options.isStrict = false
        XCTExpectFailure("flaky", options: options)
        XCTAssertTrue(Bool.random())
    }

    func testNothingGoesWrongFails() {
        XCTExpectFailure("was mended") { XCTAssertEqual("ab".count, 2) }
    }

    func testBeforeTheMarkFails() {
        XCTAssertEqual("ab".count, 3)
        XCTExpectFailure("rounds down")
        XCTFail()
    }

    func testAfterTheBlockFails() {
        XCTExpectFailure("rounds down") { XCTFail() }
        XCTFail()
    }

    func testSwitchedOffFails() {
        XCTExpectFailure("elsewhere", enabled: CommandLine.argc < 0) { XCTFail() }
    }
}
