import Testing

private func within(_ body: () throws -> Void) rethrows { try body() }

@Suite(.serialized)
final class OwnerTests {
    var user = "ada"
    let rows = [(owner: "ada", size: 1)]

    @MainActor @Test func onlyExpression() {
        user = "ada"
        rows.forEach { #expect($0.owner == self.user) }
        within { #expect(self.isKnown(self.user), "who is \(self.user)?") }
    }

    @MainActor @Test func localsWin() {
        let user = "bob"
        rows.forEach { #expect($0.owner != user) }
        rows.forEach { rows in #expect(rows.size == 1) }
    }

    @MainActor @Test func unwrapFails() throws {
        try within { _ = try #require(self.rows.first { $0.owner != self.user }) }
    }

    @MainActor @Test func insideAnotherMacro() {
        #expect(throws: Never.self) { try within {
            #expect(self.user == "ada")
            #expect(self.rows.first?.owner == self.user)
            _ = try #require(self.rows.first)
        } }
    }

    @MainActor @Test func weakSelf() throws {
        try within { [weak self] () throws in
            guard let self else { return }
            #expect(user == "ada")
            #expect(throws: (any Error).self) { try self.reject(self.user) }
        }
    }

    @MainActor @Test func escapingWithACaptureList() {
        let check = { [self] in #expect(self.isKnown(self.user)) }
        let other = { [user] in #expect(user == "ada") }
        check()
        other()
    }

    private func isKnown(_ name: String) -> Bool { name == "ada" }
    private func reject(_ name: String) throws { throw CancellationError() }
}
