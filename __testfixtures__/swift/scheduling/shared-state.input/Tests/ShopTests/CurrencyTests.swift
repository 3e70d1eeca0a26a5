import Shop
import XCTest

private func pause() async throws { try await Task.sleep(nanoseconds: 30_000_000) }

final class DollarTests: XCTestCase {
    override func setUp() { Preferences.shared.currency = "USD" }
    override func tearDown() { Preferences.shared.reset() }

    func testLabel() async throws {
        try await pause()
        XCTAssertEqual(label(1), "1 USD")
    }
}

final class YenTests: XCTestCase {
    func testLabel() async throws {
        let preferences = Preferences.shared
        preferences.currency = "JPY"
        defer { preferences.reset() }
        try await pause()
        XCTAssertEqual(label(1), "1 JPY")
    }
}

final class ReaderTests: XCTestCase {
    func testSeesTheDefault() async throws {
        for _ in 0..<3 {
            try await pause()
            XCTAssertEqual(Preferences.shared.currency, "EUR")
            XCTAssertEqual(taxRate, 20)
        }
    }
}

final class EnvironmentTests: XCTestCase {
    func testSets() async throws {
        setenv("SHOP_MODE", "a", 1)
        try await pause()
        XCTAssertEqual(ProcessInfo.processInfo.environment["SHOP_MODE"], "a")
    }
}

final class OtherEnvironmentTests: XCTestCase {
    func testSets() async throws {
        setenv("SHOP_MODE", "b", 1)
        try await pause()
        XCTAssertEqual(ProcessInfo.processInfo.environment["SHOP_MODE"], "b")
    }
}

final class StepTests: XCTestCase {
    static var steps: [Int] = []

    func test3Finishes() { XCTAssertEqual(Self.steps, [1, 2]) }

    func test1Starts() { Self.steps.append(1) }

    /// Relies on the first.
    func test2Continues() {
        XCTAssertEqual(Self.steps, [1])
        Self.steps.append(2)
    }
}

final class IndependentTests: XCTestCase {
    func testNeedsNoLock() { XCTAssertEqual("a".count, 1) }
}
