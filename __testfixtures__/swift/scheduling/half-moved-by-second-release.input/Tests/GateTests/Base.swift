import Testing
import XCTest

class ScaleCase: XCTestCase {
    var weight = 0.0

    override func setUp() { weight = 2 }
}

// testshift:twin-of ScaleCase (which goes once its last XCTest subclass has moved)
@MainActor
class ScaleSuite {
    var weight = 0.0

    init() {
        setUp()
    }

    func setUp() { weight = 2 }
}

func assertHeavy(_ weight: Double, file: StaticString = #filePath, line: UInt = #line) {
    dualAssertGreaterThan(weight, 5, file: file, line: line)
}
