import Testing

extension SpreadTests {
    @Test func there() {
        log.append("there")
        #expect(log.count == 1)
    }

    @Test func thereFails() { #expect(log.count == 1) }
}
