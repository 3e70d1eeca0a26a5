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

class FlagTestCase {
    var session: Session!

    init() async {
        await SharedStateLock.acquire()
        setUp()
    }

    func setUp() {
        session = Session()
        Flags.isBeta = false
    }

    func assertGuest(sourceLocation: SourceLocation = #_sourceLocation) {
        #expect(session.user == "guest", sourceLocation: sourceLocation)
    }
}

@Suite(.serialized)
final class BetaTests: FlagTestCase {
    static let users = ["ada", "bob"]

    override func setUp() {
        super.setUp()
        Flags.isBeta = true
    }

    @Test func seesBeta() async throws {
        defer { SharedStateLock.release() }
        try await Task.sleep(nanoseconds: 20_000_000)
        #expect(Flags.isBeta)
        assertGuest()
    }

    @MainActor @Test func signsIn() async throws {
        defer { SharedStateLock.release() }
        for user in Self.users { #expect(throws: Never.self) { try signIn(user) } }
    }
}

@Suite(.serialized)
final class StableTests: FlagTestCase {
    @Test func seesStable() async throws {
        defer { SharedStateLock.release() }
        try await Task.sleep(nanoseconds: 20_000_000)
        #expect(!Flags.isBeta)
    }

    @MainActor @Test func rowsAreNotSendable() async {
        defer { SharedStateLock.release() }
        for row in [Row(session: Session(), expected: "guest")] {
            #expect(row.session.user == row.expected)
        }
    }

    @MainActor @Test func typedThrows() async {
        defer { SharedStateLock.release() }
        #expect(throws: Rejection.self) { try signIn("") }
    }
}

@Suite(.serialized)
struct StaticTableTests {
    static let sizes = [1, 2]
    static var isEnabled: Bool { true }
    static let formatter = DateFormatter()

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
