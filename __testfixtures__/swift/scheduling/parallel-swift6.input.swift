import XCTest

final class Account {
    var balance = 0
    static func open() async -> Account { Account() }
}

final class AccountTests: XCTestCase {
    var account: Account!

    override func setUp() async throws { account = await Account.open() }

    func testSynchronous() { XCTAssertEqual(account.balance, 0) }
    func testAsynchronousFails() async { XCTAssertEqual(account.balance, 1) }

    func testWaits() {
        let done = expectation(description: "done")
        addTeardownBlock { XCTAssertFalse(CommandLine.arguments.isEmpty) }
        DispatchQueue.global().async { done.fulfill() }
        wait(for: [done], timeout: 10)
        XCTAssertEqual(account.balance, 0)
    }
}
