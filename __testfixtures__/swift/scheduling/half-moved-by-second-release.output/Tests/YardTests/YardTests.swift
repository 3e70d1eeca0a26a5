import Depot
import DepotTestshiftSupport
import Foundation
import Testing

@MainActor @Suite(.serialized, .oneAtATime)
struct YardTests {
    init() {
        addTeardownBlock { Crane.load = nil }
    }

    @Test func yardKeepsTheCrane() async {
        #expect(Crane.load == nil)
        Crane.load = "yard"
        await confirmation("lifted", timeout: 30) { lifted in
            Crane.lift { lifted() }
        }
        #expect(Crane.load == "yard")
    }
}
