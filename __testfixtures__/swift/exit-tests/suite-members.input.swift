import CwlPreconditionTesting
import XCTest

let depthLimit = 8

// An exit test cannot capture `Self`, and the suite's constants are isolated along with it.
final class DepthTests: XCTestCase {
    static let deepest = 8
    var visited: [Int] = []

    func testThroughSelf() {
        visited.append(1)
        XCTAssertNotNil(catchBadInstruction { precondition(Self.deepest > 9) })
    }

    func testThroughTheName() {
        XCTAssertNotNil(catchBadInstruction { precondition(DepthTests.deepest > 9) })
    }

    func testGlobal() {
        // Too deep.
        XCTAssertNotNil(catchBadInstruction { precondition(depthLimit > 9) })
    }
}
