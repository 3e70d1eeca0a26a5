import Foundation
import Testing

final class Switches {
    static let shared = Switches()
    var isDark = false
}

@MainActor @Suite(.serialized, .oneAtATime)
struct ThemeTests {
    init() {
        addTeardownBlock { Switches.shared.isDark = false }
        Switches.shared.isDark = true
    }

    @Test(.enabled("needs the dark theme", runsAfterSetUp))
    func darkFails() throws {
        Issue.record("ran")
    }

    @Test(.enabled(nil, runsAfterSetUp2))
    func lightSkips() throws {
        Issue.record("ran")
    }
}

@Sendable @MainActor private func runsAfterSetUp() async -> Bool {
    await holdsAfterSetUp(ThemeTests.init) { Switches.shared.isDark }
}

@Sendable @MainActor private func runsAfterSetUp2() async -> Bool {
    await holdsAfterSetUp(ThemeTests.init) { !(Switches.shared.isDark) }
}

@MainActor @Suite(.serialized, .oneAtATime)
struct RegionTests {
    init() throws { setenv("SHOP_REGION", "north", 1) }

    @Test(.enabled(nil, runsAfterSetUp3))
    func northFails() throws {
        Issue.record("ran")
    }
}

@Sendable @MainActor private func runsAfterSetUp3() async -> Bool {
    await holdsAfterSetUp(RegionTests.init) { getenv("SHOP_REGION") != nil }
}
