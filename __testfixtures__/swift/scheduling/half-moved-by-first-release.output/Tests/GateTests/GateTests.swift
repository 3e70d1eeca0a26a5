import Depot
import Testing

@MainActor @Suite(.serialized)
struct GateTests {
    init() async {
        await SharedStateLock.acquire()
    }

    func tearDown() { Crane.load = nil }

    @Test func gateKeepsTheCrane() async {
        defer {
            tearDown()
            SharedStateLock.release()
        }
        #expect(Crane.load == nil)
        Crane.load = "gate"
        await confirmation("lifted", timeout: 30) { lifted in
            Crane.lift { lifted() }
        }
        #expect(Crane.load == "gate")
    }
}
