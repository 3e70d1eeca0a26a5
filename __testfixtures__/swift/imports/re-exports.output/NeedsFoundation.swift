import Foundation
import Testing // the framework

@MainActor @Suite(.serialized)
struct NeedsFoundationTests {
    @Test func memberOnly() { #expect(" a ".trimmingCharacters(in: .whitespaces) == "a") }
}
