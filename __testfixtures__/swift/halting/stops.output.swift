import Foundation
import Testing

private func assertSorted(_ numbers: [Int], sourceLocation: SourceLocation = #_sourceLocation) {
    #expect(numbers == numbers.sorted(), sourceLocation: sourceLocation)
}

@MainActor @Suite(.serialized)
struct HaltingSuiteTests {
    let rows = [1, 2]

    @Test func everyKind() throws {
        try #require(rows.count == 2)
        try #require(!rows.isEmpty, "has rows")
        try #require(rows.first != nil)
        try #require(isApproximatelyEqual(Double(rows[0]), 1, accuracy: 0.1))
        try #require(try #require(rows.last) == 2)
        try #require(throws: (any Error).self) { try JSONDecoder().decode(Int.self, from: Data()) }
        #expect(throws: Never.self) { try JSONEncoder().encode(rows) }
        rows.forEach { #expect($0 > 0) }
        defer { #expect(rows.count == 2) }
        assertSorted(rows)
    }

    @Test func stopsFails() throws {
        try #require(rows.count == 3)
        Issue.record("second")
    }

    @Test func underACatchFails() {
        do {
            #expect(rows.isEmpty)
            _ = try JSONEncoder().encode(rows)
        } catch {}
    }
}

@MainActor @Suite(.serialized)
struct HaltingTestTests {
    @Test func onlyHere() throws {
        try #require("ab".count == 2)
        #expect("a".count == 1)
    }

    @Test func notHereFails() {
        #expect("ab".count == 3)
    }
}
