import Foundation
import Testing

enum Flags {
    nonisolated(unsafe) static var isBeta = false
}

final class Session {
    var user = "guest"
}

struct Row {
    let session: Session
    let expected: String
}

enum Rejection: Error { case because(String) }

func signIn(_ user: String) throws(Rejection) -> Session {
    guard !user.isEmpty else { throw .because("empty") }
    return Session()
}

class FlagTestCase: @unchecked Sendable {
    var session: Session!

    private let suiteTurn: SuiteTurn

    @MainActor init() async {
        suiteTurn = await SuiteTurn()
        session = Session()
        Flags.isBeta = false
    }

    func assertGuest(sourceLocation: SourceLocation = #_sourceLocation) {
        #expect(session.user == "guest", sourceLocation: sourceLocation)
    }
}

@Suite(.serialized)
final class BetaTests: FlagTestCase, @unchecked Sendable {
    static let users = ["ada", "bob"]

    @MainActor override init() async {
        await super.init()
        Flags.isBeta = true
    }

    @Test func seesBeta() async throws {
        try await Task.sleep(nanoseconds: 20_000_000)
        #expect(Flags.isBeta)
        assertGuest()
    }

    @MainActor @Test(arguments: users)
    func eachSignsIn(user: String) throws {
        #expect(throws: Never.self) { try signIn(user) }
    }
}

@Suite(.serialized)
final class StableTests: FlagTestCase, @unchecked Sendable {
    @Test func seesStable() async throws {
        try await Task.sleep(nanoseconds: 20_000_000)
        #expect(!Flags.isBeta)
    }

    @MainActor @Test func rowsAreNotSendable() {
        for row in [Row(session: Session(), expected: "guest")] {
            #expect(row.session.user == row.expected)
        }
    }

    @MainActor @Test func typedThrows() {
        #expect(throws: Rejection.self) { try signIn("") }
    }
}

@Suite(.serialized)
struct StaticTableTests: @unchecked Sendable {
    static let sizes = [1, 2]
    static var isEnabled: Bool { true }
    static let formatter = DateFormatter()

    private let suiteTurn: SuiteTurn

    @MainActor init() async {
        suiteTurn = await SuiteTurn()
    }

    @MainActor @Test(arguments: sizes)
    func eachSize(size: Int) {
        #expect(size > 0)
    }

    @MainActor @Test(.disabled(if: StaticTableTests.isEnabled))
    func staticConditionSkips() throws {
    }

    @MainActor @Test func concurrently() {
        DispatchQueue.concurrentPerform(iterations: 2) { #expect($0 < Self.sizes.count) }
    }
}
