import XCTest

private func within(_ body: () throws -> Void) rethrows { try body() }

final class OwnerTests: XCTestCase {
    var user = "ada"
    let rows = [(owner: "ada", size: 1)]

    func testOnlyExpression() {
        user = "ada"
        rows.forEach { XCTAssertEqual($0.owner, user) }
        within { XCTAssertTrue(isKnown(user), "who is \(user)?") }
    }

    func testLocalsWin() {
        let user = "bob"
        rows.forEach { XCTAssertNotEqual($0.owner, user) }
        rows.forEach { rows in XCTAssertEqual(rows.size, 1) }
    }

    func testUnwrapFails() throws {
        try within { _ = try XCTUnwrap(rows.first { $0.owner != user }) }
    }

    func testInsideAnotherMacro() {
        XCTAssertNoThrow(try within {
            XCTAssertEqual(user, "ada")
            XCTAssertEqual(rows.first?.owner, user)
            _ = try XCTUnwrap(rows.first)
        })
    }

    func testWeakSelf() throws {
        try within { [weak self] in
            guard let self else { return }
            XCTAssertEqual(user, "ada")
            XCTAssertThrowsError(try reject(user))
        }
    }

    func testEscapingWithACaptureList() {
        let check = { [self] in XCTAssertTrue(isKnown(user)) }
        let other = { [user] in XCTAssertEqual(user, "ada") }
        check()
        other()
    }

    private func isKnown(_ name: String) -> Bool { name == "ada" }
    private func reject(_ name: String) throws { throw CancellationError() }
}
