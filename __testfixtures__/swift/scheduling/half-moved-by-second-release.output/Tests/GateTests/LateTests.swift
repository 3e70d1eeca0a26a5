import Depot
import Testing

@MainActor @Suite(.serialized, .oneAtATime)
final class LateTests: ScaleSuite {
    @Test func lateIsHeavyFails() { assertHeavy(weight) }

    @Test func cleansUp() {
        Crane.load = "late"
        addTeardownBlock { Crane.load = nil }
        #expect(isApproximatelyEqual(weight, 2.1, accuracy: 0.2))
    }

    @Test func neverLiftedFails() async {
        _ = trackedConfirmation("lifted")
        await waitForConfirmations(timeout: 0.05)
    }
}
