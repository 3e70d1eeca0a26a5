import Testing
import XCTest

// The half that stays can see what its class is called, so it is the suite that gets a new name.
@MainActor @Suite(.serialized)
struct ReportSuite {
    @Test func counts() { #expect([1, 2].count == 2) }

    @Test func countsFails() { #expect([1, 2].count == 3) }
}

final class ReportTests: XCTestCase {
    enum Failure: Error { case late }

    func testDomainStays() {
        measure {}
        XCTAssertTrue(String(reflecting: Failure.self).hasSuffix("ReportTests.Failure"))
    }
}

// Both halves can see it, so the tests that do stay together.
@MainActor @Suite(.serialized)
struct FolderSuite {
    @Test func isNotEmpty() { #expect(!"reports".isEmpty) }
}

final class FolderTests: XCTestCase {
    var folder: String { String(describing: type(of: self)).lowercased() }

    func testIsNamedAfterTheClassStays() { XCTAssertEqual(folder, "foldertests") }

    func testIsShortStays() {
        measure {}
        XCTAssertEqual(folder.count, 11)
    }
}

// A label is only text, and a bundle is the same under any name.
@MainActor @Suite(.serialized)
struct QueueTests {
    @Test func hasALabel() { #expect(!"QueueTests".isEmpty) }
}

final class QueueLegacyTests: XCTestCase {
    func testRunsStays() {
        measure { DispatchQueue(label: "QueueTests").sync {} }
        XCTAssertFalse(Bundle(for: type(of: self)).bundlePath.isEmpty)
    }
}
