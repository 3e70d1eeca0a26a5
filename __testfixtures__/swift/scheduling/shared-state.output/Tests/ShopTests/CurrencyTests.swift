import Foundation
import Shop
import Testing

private func pause() async throws { try await Task.sleep(nanoseconds: 30_000_000) }

@Suite(.serialized)
struct DollarTests {
    @MainActor init() async {
        await SharedStateLock.acquire()
        Preferences.shared.currency = "USD"
    }
    func tearDown() { Preferences.shared.reset() }

    @Test func testLabel() async throws {
        defer {
            tearDown()
            SharedStateLock.release()
        }
        try await pause()
        #expect(label(1) == "1 USD")
    }
}

@Suite(.serialized)
struct YenTests {
    @MainActor init() async {
        await SharedStateLock.acquire()
    }

    @Test func testLabel() async throws {
        defer { SharedStateLock.release() }
        let preferences = Preferences.shared
        preferences.currency = "JPY"
        defer { preferences.reset() }
        try await pause()
        #expect(label(1) == "1 JPY")
    }
}

@Suite(.serialized)
struct ReaderTests {
    @MainActor init() async {
        await SharedStateLock.acquire()
    }

    @Test func seesTheDefault() async throws {
        defer { SharedStateLock.release() }
        for _ in 0..<3 {
            try await pause()
            #expect(Preferences.shared.currency == "EUR")
            #expect(taxRate == 20)
        }
    }
}

@Suite(.serialized)
struct EnvironmentTests {
    @MainActor init() async {
        await SharedStateLock.acquire()
    }

    @Test func sets() async throws {
        defer { SharedStateLock.release() }
        setenv("SHOP_MODE", "a", 1)
        try await pause()
        #expect(ProcessInfo.processInfo.environment["SHOP_MODE"] == "a")
    }
}

@Suite(.serialized)
struct OtherEnvironmentTests {
    @MainActor init() async {
        await SharedStateLock.acquire()
    }

    @Test func sets() async throws {
        defer { SharedStateLock.release() }
        setenv("SHOP_MODE", "b", 1)
        try await pause()
        #expect(ProcessInfo.processInfo.environment["SHOP_MODE"] == "b")
    }
}

@MainActor @Suite(.serialized)
struct StepTests {
    static var steps: [Int] = []

    init() async {
        await SharedStateLock.acquire()
    }

    @Test func test1Starts() {
        defer { SharedStateLock.release() }
        Self.steps.append(1)
    }

    /// Relies on the first.
    @Test func test2Continues() {
        defer { SharedStateLock.release() }
        #expect(Self.steps == [1])
        Self.steps.append(2)
    }

    @Test func test3Finishes() {
        defer { SharedStateLock.release() }
        #expect(Self.steps == [1, 2])
    }
}

@MainActor @Suite(.serialized)
struct IndependentTests {
    init() async {
        await SharedStateLock.acquire()
    }

    @Test func needsNoLock() {
        defer { SharedStateLock.release() }
        #expect("a".count == 1)
    }
}
