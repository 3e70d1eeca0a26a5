import Testing

struct PlainTests {
    @Test func testGuard() {
        guard let first = [1].first else {
            Issue.record("empty")
            return
        }
        #expect(first == 1)
    }

    @Test func testLoop() {
        for number in [1, 2] {
            #expect(number > 0)
        }
    }
}
