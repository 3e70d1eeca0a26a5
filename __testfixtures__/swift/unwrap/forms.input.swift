import XCTest

private struct Settings {
    var isDark: Bool? = false
    var parent: [Settings] = []
    var title: String? = "Inbox"

    func load() throws -> Int? { 1 }
}

final class UnwrapTests: XCTestCase {
    func testPlain() throws {
        let first = try XCTUnwrap([1].first)
        let typed: Double = try XCTUnwrap(.init("1"), "not a number")
        XCTAssertEqual(Double(first), typed)
        _ = try XCTUnwrap(URL(string: "file:///tmp"))
    }

    func testNilFails() throws {
        _ = try XCTUnwrap([Int]().first)
    }

    func testSwallowedNilFails() {
        let first = try? XCTUnwrap([Int]().first)
        XCTAssertNil(first)
    }

    func testFalseIsAValue() throws {
        let flags = ["dark": false]
        XCTAssertFalse(try XCTUnwrap(Settings().isDark))
        let flag = try XCTUnwrap(flags["dark"])
        XCTAssertEqual(flag, false)
        let parsed = try XCTUnwrap(Bool("false"))
        XCTAssertNotEqual(parsed, true)
    }

    func testNonOptional() throws {
        let settings = try XCTUnwrap(Settings())
        let count = try XCTUnwrap(settings.parent.count)
        XCTAssertEqual(count, 0)
    }

    func testNested() throws {
        let rows = [["7"]]
        let number = try XCTUnwrap(Int(XCTUnwrap(XCTUnwrap(rows.first).first)))
        XCTAssertEqual(number, try XCTUnwrap(Int("7")))
        XCTAssertEqual(try XCTUnwrap(Settings().title).count, 5)
        XCTAssertTrue(try XCTUnwrap(Settings().title).hasPrefix("In"))
    }

    func testNestedNilFails() throws {
        _ = try XCTUnwrap(Int(try XCTUnwrap([String]().first)))
    }

    func testShortCircuitIsKept() throws {
        let empty: [Int] = []
        XCTAssertTrue(try empty.isEmpty || XCTUnwrap(empty.first) == 1)
    }

    func testMutatingAndThrowing() throws {
        var stack = [1, 2]
        XCTAssertEqual(try XCTUnwrap(stack.popLast()), 2)
        XCTAssertEqual(try XCTUnwrap(Settings().load()), 1)
        XCTAssertEqual(try XCTUnwrap(try Settings().load()), 1)
    }

    func testCastsAndChains() throws {
        let json: Any = ["ids": [1]]
        let object = try XCTUnwrap(json as? [String: Any])
        let ids = try XCTUnwrap(object["ids"] as? [Int], "ids in \(object)")
        XCTAssertEqual(try XCTUnwrap(ids.first(where: { $0 > 0 })?.description), "1")
        for id in try XCTUnwrap(object["ids"] as? [Int]) { XCTAssertEqual(id, 1) }
    }

    func testInsideAClosure() throws {
        let numbers = try ["1", "2"].map { try XCTUnwrap(Int($0)) }
        XCTAssertEqual(numbers, [1, 2])
    }

    func testResultUnused() throws {
        XCTAssertNoThrow(try XCTUnwrap(Settings().title))
    }
}
