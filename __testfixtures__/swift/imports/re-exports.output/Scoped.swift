import Testing

@MainActor @Suite(.serialized)
struct ScopedTests {
    @Test func scopedImportFails() { #expect("a".count == 2) }
}
