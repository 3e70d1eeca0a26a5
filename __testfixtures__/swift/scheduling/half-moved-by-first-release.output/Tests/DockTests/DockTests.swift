import Depot
import Testing

@MainActor @Suite(.serialized)
struct DockTests {
    init() async {
        await SharedStateLock.acquire()
    }

    func tearDown() { Crane.load = nil }

    @Test func dockKeepsTheCrane() async {
        defer {
            tearDown()
            SharedStateLock.release()
        }
        #expect(Crane.load == nil)
        Crane.load = "dock"
        await confirmation("lifted", timeout: 30) { lifted in
            Crane.lift { lifted() }
        }
        #expect(Crane.load == "dock")
    }
}
