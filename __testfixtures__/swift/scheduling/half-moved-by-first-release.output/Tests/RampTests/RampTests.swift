import Depot
import DepotTestshiftSupport
import Foundation
import Testing

@MainActor @Suite(.serialized, .oneAtATime)
struct RampTests {
    init() {
        addTeardownBlock { Crane.load = nil }
    }

    @Test func rampKeepsTheCrane() async {
        #expect(Crane.load == nil)
        Crane.load = "ramp"
        await confirmation("lifted", timeout: 30) { lifted in
            Crane.lift { lifted() }
        }
        #expect(Crane.load == "ramp")
    }
}
