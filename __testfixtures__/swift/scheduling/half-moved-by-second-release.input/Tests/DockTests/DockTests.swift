import Depot
import Foundation
import Testing

@MainActor @Suite(.serialized, .oneAtATime)
struct DockTests {
    init() {
        addTeardownBlock { Crane.load = nil }
    }

    @Test func dockKeepsTheCrane() async {
        #expect(Crane.load == nil)
        Crane.load = "dock"
        await confirmation("lifted", timeout: 30) { lifted in
            Crane.lift { lifted() }
        }
        #expect(Crane.load == "dock")
    }
}
