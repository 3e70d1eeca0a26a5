import Testing

final class Lamp { var isOn = false }

@MainActor @Suite(.serialized, .oneAtATime)
struct LampTests {
    @Test func counts() { #expect([1].count == 1) }

    @MainActor @Test func startsOnFails() async { #expect(Lamp().isOn) }
}

@Suite(.serialized, .oneAtATime)
nonisolated struct OffMainTests {
    @MainActor @Test func counts() { #expect([1].count == 1) }

    @Test func yields() async { await Task.yield() }
}
