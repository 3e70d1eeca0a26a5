import Testing

@MainActor @Suite(.serialized, .oneAtATime)
final class EarlyTests: ScaleSuite {
    @Test func earlyIsHeavyFails() { assertHeavy(weight) }
}
