import Foundation
import Testing

@MainActor
class ScaleSuite {
    var weight = 0.0

    init() async {
        await SharedStateLock.acquire()
        setUp()
    }

    let testScope = TestScope()

    func setUp() { weight = 2 }
}

func assertHeavy(_ weight: Double, sourceLocation: SourceLocation = #_sourceLocation) {
    #expect(weight > 5, sourceLocation: sourceLocation)
}
