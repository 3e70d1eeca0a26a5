import Foundation
import Testing

final class Account {
    var balance = 0
    static func open() async -> Account { Account() }
}

struct AccountTests: @unchecked Sendable {
    let account: Account

    let testScope = TestScope()

    init() async throws { account = await Account.open() }

    @Test func synchronous() { #expect(account.balance == 0) }
    @Test func asynchronousFails() async { #expect(account.balance == 1) }

    @MainActor @Test func waits() async {
        defer { testScope.finish() }
        await confirmation("done", timeout: 10) { done in
            testScope.addTeardownBlock { #expect(!CommandLine.arguments.isEmpty) }
            DispatchQueue.global().async { done() }
        }
        #expect(account.balance == 0)
    }
}
