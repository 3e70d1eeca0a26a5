extension SpreadTests {
    func testWithoutAnImport() { precondition(log.isEmpty) }
}
