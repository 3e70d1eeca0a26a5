import Testing
import XCTest

@Suite(.serialized)
final class PrinterTests {
    var trays = ["A4"]

    private func tray(_ size: String) throws -> String {
        guard trays.contains(size) else { try Test.cancel("no such tray") }
        return size
    }

    private func anyTray() throws -> String { try tray("A3") }

    @MainActor @Test func throughMapSkips() throws { _ = try ["A4", "A5"].map { try tray($0) } }

    @Test func throughATaskSkips() async throws { _ = try await Task { try anyTray() }.value }
}

final class PrinterLegacyTests: XCTestCase {
    var trays = ["A4"]

    private func tray(_ size: String) throws -> String {
        try XCTSkipUnless(trays.contains(size), "no such tray")
        return size
    }

    private func anyTray() throws -> String { try tray("A3") }

    func testOptionalTryStays() { XCTAssertNil(try? anyTray()) }

    func testCatchStays() {
        do { _ = try tray("A0") } catch { trays = [] }
        XCTAssertEqual(trays, [])
    }

    func testOperandStays() { XCTAssertThrowsError(try tray("A1")) }

    func testDetachedStaysSkips() async throws {
        let count = trays.count
        try await Task.detached { if count < 2 { throw XCTSkip("one tray") } }.value
    }

    func testReturnedStaysSkips() throws {
        func lacking(_ part: String) -> any Error { XCTSkip(part) }
        if trays.count < 2 { throw lacking("second tray") }
    }
}
