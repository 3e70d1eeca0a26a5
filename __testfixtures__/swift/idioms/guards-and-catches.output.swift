import Testing

private enum VaultError: Error, Equatable { case locked, missing }

private func open(_ key: String) throws -> Int {
    if key == "locked" { throw VaultError.locked }
    if key == "missing" { throw VaultError.missing }
    return 1
}

private func openLater(_ key: String) async throws -> Int { try open(key) }

@Suite(.serialized)
struct IdiomTests {
    @MainActor @Test func testGuard() throws {
        let first = try #require([1].first, "empty")
        let text = try #require(Int("2")?.description)
        let one = try #require(Int("1"), "not numbers")
        let two = try #require(Int("2"), "not numbers")
        #expect(first + one == two)
        #expect(text == "2")
    }

    @MainActor @Test func guardFails() throws {
        let first = try #require([Int]().first, "empty")
        #expect(first == 0)
    }

    @MainActor @Test func guardShadows() throws {
        let number = Int("1")
        guard let number = number else { Issue.record("nil"); return }
        let flag = Bool("false")
        guard let flag else { Issue.record("nil"); return }
        var list = try #require(Optional([number]), "nil")
        list.append(2)
        #expect(!flag)
    }

    @MainActor @Test func guardOfOptionalTry() throws {
        let value = try #require(try? open("key"), "locked")
        guard let flag = ["a": false]["a"] else { Issue.record("absent"); return }
        #expect(value == 1)
        #expect(!flag)
    }

    @MainActor @Test func guardInAClosureLeavesOnlyTheClosureFails() {
        var seen = 0
        ["x", "1"].forEach { text in
            guard let number = Int(text) else { Issue.record("\(text)"); return }
            seen += number
        }
        #expect(seen == 1)
    }

    @MainActor @Test func guardUnderACatchFails() {
        do {
            guard let number = Int("x") else { Issue.record("no number"); return }
            _ = try open("\(number)")
        } catch {}
    }

    @MainActor @Test func expectedError() {
        #expect(throws: VaultError.locked, "opened") {
            try open("locked")
        }
        // as it should
        #expect(throws: (any Error).self, "opened") {
            try open("missing")
        }
        do {
            _ = try open("missing")
            Issue.record()
        } catch let error as VaultError {
            #expect(error == .missing)
        } catch {
            Issue.record()
        }
    }

    @Test func expectedErrorLater() async throws {
        await #expect(throws: VaultError.self, "opened") {
            _ = try await openLater("locked")
        }
    }

    @MainActor @Test func noErrorFails() {
        #expect(throws: (any Error).self, "opened") {
            try open("key")
        }
    }

    @MainActor @Test func otherErrorFails() throws {
        #expect(throws: VaultError.locked, "opened") {
            try open("missing")
        }
    }

    @MainActor @Test func errorIsOptional() {
        do {
            _ = try open("key")
        } catch {
            #expect(error as? VaultError == .locked)
        }
    }

    @MainActor @Test func earlyReturnInsideDo() {
        do {
            if try open("key") == 1 { return }
            Issue.record("not one")
        } catch {}
    }
}
