import Testing

extension SpreadTests {
    @Test func withoutAnImport() { precondition(log.isEmpty) }
}
