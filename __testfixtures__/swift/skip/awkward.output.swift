import Testing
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

@Suite(.serialized)
struct AwkwardSkipTests: SuiteHelpers {
    private static let isSlow = true
    private static let reason = "too slow"

    @MainActor @Test(.disabled(if: AwkwardSkipTests.isSlow, Comment(rawValue: AwkwardSkipTests.reason)))
    func privateStaticSkips() throws {
        Issue.record("ran")
    }

    @MainActor @Test(.disabled(if: true, "disabled for now"))
    func literalSkips() throws {
        Issue.record("ran")
    }

    @MainActor @Test(.disabled(if: isCI, "slow on CI"))
    func extensionHelperSkips() throws {
        Issue.record("ran")
    }

    @MainActor @Test(.enabled(if: CommandLine.arguments.contains { $0 == "--all" }))
    func closureInTheConditionMayStaySkips() throws {
        Issue.record("ran")
    }

    @MainActor @Test(.enabled(if: isCI && Environment.hasDatabase, """
                needs CI
                and a database
                """))
    func twoConditionsSkips() throws {
        Issue.record("ran")
    }
}

final class AwkwardSkipLegacyTests: XCTestCase {
    func testHelperWithArgumentsSkips() throws {
        try skip(if: isCI, "on CI")
        XCTFail("ran")
    }

    func testHelperWithArgumentsFails() throws {
        try skip(if: !isCI)
        XCTFail("ran")
    }

    func testFactorySkips() throws {
        let rows = try makeDatabase()
        XCTAssertEqual(rows, ["row"])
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
