import XCTest

private let isCI = true

enum Environment {
    static var hasDatabase: Bool { false }
    static func isReachable() async -> Bool { false }
}

func skip(if condition: Bool, _ reason: String = "skipped", file: StaticString = #filePath, line: UInt = #line) throws {
    if condition { throw XCTSkip(reason, file: file, line: line) }
}

func makeDatabase() throws -> [String] {
    try XCTSkipUnless(Environment.hasDatabase, "no database")
    return []
}

extension XCTestCase {
    func skipOnCI() throws { try XCTSkipIf(isCI, "slow on CI") }
}

final class AwkwardSkipTests: XCTestCase {
    private static let isSlow = true
    private static let reason = "too slow"

    func testPrivateStaticSkips() throws {
        try XCTSkipIf(Self.isSlow, Self.reason)
        XCTFail("ran")
    }

    func testLiteralSkips() throws {
        try XCTSkipIf(true, "disabled for now")
        XCTFail("ran")
    }

    func testHelperWithArgumentsSkips() throws {
        try skip(if: isCI, "on CI")
        XCTFail("ran")
    }

    func testHelperWithArgumentsFails() throws {
        try skip(if: !isCI)
        XCTFail("ran")
    }

    func testExtensionHelperSkips() throws {
        try skipOnCI()
        XCTFail("ran")
    }

    func testFactorySkips() throws {
        let rows = try makeDatabase()
        XCTAssertEqual(rows, ["row"])
    }

    func testClosureInTheConditionMayStaySkips() throws {
        try XCTSkipUnless(CommandLine.arguments.contains { $0 == "--all" })
        XCTFail("ran")
    }

    func testTwoConditionsSkips() throws {
        guard isCI, Environment.hasDatabase else {
            throw XCTSkip("""
                needs CI
                and a database
                """)
        }
        XCTFail("ran")
    }

    func testLocalConstantMayStaySkips() throws {
        let environment = ProcessInfo.processInfo.environment
        try XCTSkipIf(environment["NO_SUCH_VARIABLE"] == nil)
        XCTFail("ran")
    }

    func testAwaitedConditionMayStaySkips() async throws {
        guard await Environment.isReachable() else { throw XCTSkip("offline") }
        XCTFail("ran")
    }

    func testElseBranchMayStaySkips() throws {
        if Environment.hasDatabase {
            XCTFail("ran")
        } else {
            throw XCTSkip("no database")
        }
    }

    func testSwallowedMayStayFails() {
        try? XCTSkipIf(isCI)
        XCTFail("ran")
    }

    func testCaughtMayStayFails() {
        do {
            _ = try makeDatabase()
        } catch {
            XCTFail("\(error)")
        }
    }

    func testSwallowedHelperMayStayFails() {
        try? skipOnCI()
        XCTFail("ran")
    }
}

final class LateSuiteSkipTests: XCTestCase {
    var rows: [String]!

    override func setUp() async throws {
        rows = try makeDatabase()
    }

    func testRowsSkips() { XCTAssertEqual(rows, ["row"]) }
}
