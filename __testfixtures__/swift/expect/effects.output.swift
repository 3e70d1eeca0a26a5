import Testing

private struct Broken: Error {}

private func number(_ text: String) throws -> Int {
    guard let number = Int(text) else { throw Broken() }
    return number
}

private func later(_ number: Int) async -> Int { number }

private func ignoringErrors(_ body: () throws -> Void) { try? body() }

@Suite(.serialized)
struct EffectTests {
    @MainActor @Test func tryOnEitherSide() throws {
        #expect(try number("1") == 1)
        #expect(try 1 == number("1"))
        #expect(try number("1") == number("1"))
        #expect((Array([1]) == [try number("1")]) as Bool)
        #expect((2 == 1 + (try number("1"))) as Bool)
        #expect(try !(number("1") > 1))
        #expect(try !number("1").isMultiple(of: 2))
        #expect(try number("1") == 1 && number("2") == 2)
    }

    @MainActor @Test func tryOutside() throws {
        #expect(try number("1") == 1)
        #expect(try 1 == number("1"))
        #expect(try !(number("1") == 2))
    }

    @MainActor @Test func optionalAndForcedTry() {
        #expect((try? number("x")) == nil)
        #expect((try? number("1")) == 1)
        #expect(1 == (try? number("1")))
        #expect((try! number("1")) == 1)
        #expect((try? number("x")) != 1)
    }

    @MainActor @Test func optionalTryFails() {
        #expect((try? number("x")) != nil)
    }

    @MainActor @Test func gainsThrows() throws {
        #expect(try number("1") == 1)
    }

    @MainActor @Test func throwingOperandFails() throws {
        #expect(try number("x") == 1)
    }

    @MainActor @Test func tryInAClosure() throws {
        ignoringErrors { do { #expect(try number("1") == 1) } catch { Issue.record(error) } }
        try ["1", "2"].forEach { value throws in #expect(try number(value) > 0) }
        ignoringErrors {
            do { #expect(try number("1") == 1) } catch { Issue.record(error) }
            do { #expect(try number("2") == 2) } catch { Issue.record(error) }
        }
    }

    @MainActor @Test func tryInAClosureFails() {
        ignoringErrors { do { #expect(try number("x") == 1) } catch { Issue.record(error) } }
    }

    @MainActor @Test func tryInADeferFails() throws {
        defer { do { #expect(try number("x") == 1) } catch { Issue.record(error) } }
        #expect(try number("1") == 1)
    }

    @MainActor @Test func catchDoesNotHideTheOperandFails() {
        do {
            do { #expect(try number("x") == 1) } catch { Issue.record(error) }
            _ = try number("y")
        } catch {
            #expect(error is Broken)
        }
    }

    @MainActor @Test func throwingHelperDoesNotHideTheOperandFails() {
        try? checkParses("x")
    }

    @MainActor @Test func localFunctionFails() {
        func check(_ text: String) {
            do { #expect(try number(text) == 1) } catch { Issue.record(error) }
        }
        check("1")
        check("x")
    }

    @MainActor @Test func insideAThrowsCheckFails() {
        #expect(throws: (any Error).self) { try {
            do { #expect(try number("x") == 1) } catch { Issue.record(error) }
            throw Broken()
        }() }
    }

    @Test func awaitedBefore() async throws {
        let one = await later(1)
        #expect(try one == number("1"))
    }

    @Test func insideATaskFails() async {
        _ = await Task { do { #expect(try number("x") == 1) } catch { Issue.record(error) } }.result
    }

    private func checkParses(_ text: String) throws {
        do { #expect(try number(text) == 1) } catch { Issue.record(error) }
    }
}
