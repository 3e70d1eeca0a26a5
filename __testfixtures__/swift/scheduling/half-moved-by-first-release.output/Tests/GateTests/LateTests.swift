import Depot
import Testing

@MainActor @Suite(.serialized)
final class LateTests: ScaleSuite {
    @Test func lateIsHeavyFails() {
        defer { SharedStateLock.release() }
        assertHeavy(weight)
    }

    @Test func cleansUp() {
        defer {
            testScope.finish()
            SharedStateLock.release()
        }
        Crane.load = "late"
        testScope.addTeardownBlock { Crane.load = nil }
        #expect(isApproximatelyEqual(weight, 2.1, accuracy: 0.2))
    }

    @Test func neverLiftedFails() async {
        defer {
            testScope.finish()
            SharedStateLock.release()
        }
        _ = testScope.confirmation("lifted")
        await fulfillment(of: testScope.pending, timeout: 0.05)
    }
}
