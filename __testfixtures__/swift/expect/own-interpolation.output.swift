import Foundation
import Testing

extension DefaultStringInterpolation {
    mutating func appendInterpolation(percent share: Double) { appendLiteral("\(Int(share * 100))%") }
    mutating func appendInterpolation(_ count: Int, of noun: String) { appendLiteral("\(count) \(noun)") }
}

@MainActor @Suite(.serialized)
struct ProgressTests {
    let share = 0.5

    @Test func isHalfDone() {
        #expect(share == 0.5, Comment(rawValue: "at \(percent: share)"))
        #expect(share > 0, "after \("\(2, of: "steps")")")
    }

    @Test func isDoneFails() {
        #expect(!(share < 1), Comment(rawValue: "only \(percent: share)"))
        #expect(throws: Never.self, Comment(rawValue: "with \(1, of: "value")")) { try JSONEncoder().encode([share]) }
    }
}
