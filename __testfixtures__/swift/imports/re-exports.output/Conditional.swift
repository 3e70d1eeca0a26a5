#if canImport(XCTest)
import Dispatch
import Foundation
import Testing

@MainActor @Suite(.serialized)
struct ConditionalTests {
    @Test func queue() { #expect(DispatchQueue(label: "q").sync { UUID().uuidString.count } == 36) }
}
#endif
