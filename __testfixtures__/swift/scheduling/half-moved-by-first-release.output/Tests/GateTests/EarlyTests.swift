import Testing

@MainActor @Suite(.serialized)
final class EarlyTests: ScaleSuite {
    @Test func earlyIsHeavyFails() {
        defer { SharedStateLock.release() }
        assertHeavy(weight)
    }
}
