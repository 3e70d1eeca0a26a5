import CaseTestshiftSupport
import Foundation
import Shop
import Testing

private func pause() async throws { try await Task.sleep(nanoseconds: 30_000_000) }

@Suite(.serialized)
final class DollarTests {
    private let suiteTurn: SuiteTurn

    @MainActor init() async {
        suiteTurn = await SuiteTurn()
        Preferences.shared.currency = "USD"
    }
    deinit { Preferences.shared.reset() }

    @Test func testLabel() async throws {
        try await pause()
        #expect(label(1) == "1 USD")
    }
}

@Suite(.serialized)
struct YenTests {
    private let suiteTurn: SuiteTurn

    @MainActor init() async {
        suiteTurn = await SuiteTurn()
    }

    @Test func testLabel() async throws {
        let preferences = Preferences.shared
        preferences.currency = "JPY"
        defer { preferences.reset() }
        try await pause()
        #expect(label(1) == "1 JPY")
    }
}

@Suite(.serialized)
struct ReaderTests {
    private let suiteTurn: SuiteTurn

    @MainActor init() async {
        suiteTurn = await SuiteTurn()
    }

    @Test func seesTheDefault() async throws {
        for _ in 0..<3 {
            try await pause()
            #expect(Preferences.shared.currency == "EUR")
            #expect(taxRate == 20)
        }
    }
}

@Suite(.serialized)
struct EnvironmentTests {
    private let suiteTurn: SuiteTurn

    @MainActor init() async {
        suiteTurn = await SuiteTurn()
    }

    @Test func sets() async throws {
        setenv("SHOP_MODE", "a", 1)
        try await pause()
        #expect(ProcessInfo.processInfo.environment["SHOP_MODE"] == "a")
    }
}

@Suite(.serialized)
struct OtherEnvironmentTests {
    private let suiteTurn: SuiteTurn

    @MainActor init() async {
        suiteTurn = await SuiteTurn()
    }

    @Test func sets() async throws {
        setenv("SHOP_MODE", "b", 1)
        try await pause()
        #expect(ProcessInfo.processInfo.environment["SHOP_MODE"] == "b")
    }
}

@MainActor @Suite(.serialized)
struct StepTests {
    static var steps: [Int] = []

    private let suiteTurn: SuiteTurn

    init() async {
        suiteTurn = await SuiteTurn()
    }

    @Test func test1Starts() { Self.steps.append(1) }

    /// Relies on the first.
    @Test func test2Continues() {
        #expect(Self.steps == [1])
        Self.steps.append(2)
    }

    @Test func test3Finishes() { #expect(Self.steps == [1, 2]) }
}

@MainActor @Suite(.serialized)
struct IndependentTests {
    private let suiteTurn: SuiteTurn

    init() async {
        suiteTurn = await SuiteTurn()
    }

    @Test func needsNoLock() { #expect("a".count == 1) }
}
