import CwlPreconditionTesting
import Foundation
import Testing

let depthLimit = 8

// An exit test cannot capture `Self`, and the suite's constants are isolated along with it.
@MainActor @Suite(.serialized)
final class DepthTests {
    static let deepest = 8
    var visited: [Int] = []

    @Test func throughSelf() {
        visited.append(1)
        #expect(catchBadInstruction { precondition(Self.deepest > 9) } != nil)
    }

    @Test func throughTheName() {
        #expect(catchBadInstruction { precondition(DepthTests.deepest > 9) } != nil)
    }

    @Test func global() async {
        // Too deep.
        await #expect(processExitsWith: .failure) { precondition(depthLimit > 9) }
    }
}
