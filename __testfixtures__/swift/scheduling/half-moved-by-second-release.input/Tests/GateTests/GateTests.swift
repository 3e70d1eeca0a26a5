import Depot
import Foundation
import Testing

@MainActor @Suite(.serialized, .oneAtATime)
struct GateTests {
    init() {
        addTeardownBlock { Crane.load = nil }
    }

    @Test func gateKeepsTheCrane() async {
        #expect(Crane.load == nil)
        Crane.load = "gate"
        await confirmation("lifted", timeout: 30) { lifted in
            Crane.lift { lifted() }
        }
        #expect(Crane.load == "gate")
    }
}
