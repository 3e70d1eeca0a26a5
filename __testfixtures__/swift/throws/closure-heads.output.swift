import Testing

enum GateError: Error { case shut, jammed }

func pass() throws { throw GateError.shut }

@MainActor @Suite(.serialized)
struct HeadTests {
    @Test func everyHeadIsTheSame() {
        #expect(throws: GateError.shut) { try pass() }
        #expect(throws: GateError.shut) { try pass() }
        #expect(throws: GateError.shut) { try pass() }
        #expect(throws: GateError.shut) { try pass() }
        #expect(throws: GateError.shut) { try pass() }
    }

    @Test func otherErrorFails() {
        /* It is only shut. */
        #expect(throws: GateError.jammed) { try pass() }
    }
}
