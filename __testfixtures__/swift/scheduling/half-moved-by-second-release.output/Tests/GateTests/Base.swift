import Testing

@MainActor
class ScaleSuite {
    var weight = 0.0

    init() {
        setUp()
    }

    func setUp() { weight = 2 }
}

func assertHeavy(_ weight: Double, sourceLocation: SourceLocation = #_sourceLocation) {
    #expect(weight > 5, sourceLocation: sourceLocation)
}
