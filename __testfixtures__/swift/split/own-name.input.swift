import XCTest

// The half that stays can see what its class is called, so it is the suite that gets a new name.
final class ReportTests: XCTestCase {
    enum Failure: Error { case late }

    func testCounts() { XCTAssertEqual([1, 2].count, 2) }

    func testCountsFails() { XCTAssertEqual([1, 2].count, 3) }

    func testDomainStays() {
        measure {}
        XCTAssertTrue(String(reflecting: Failure.self).hasSuffix("ReportTests.Failure"))
    }
}

// Both halves can see it, so the tests that do stay together.
final class FolderTests: XCTestCase {
    var folder: String { String(describing: type(of: self)).lowercased() }

    func testIsNotEmpty() { XCTAssertFalse("reports".isEmpty) }

    func testIsNamedAfterTheClassStays() { XCTAssertEqual(folder, "foldertests") }

    func testIsShortStays() {
        measure {}
        XCTAssertEqual(folder.count, 11)
    }
}

// A label is only text, and a bundle is the same under any name.
final class QueueTests: XCTestCase {
    func testHasALabel() { XCTAssertFalse("QueueTests".isEmpty) }

    func testRunsStays() {
        measure { DispatchQueue(label: "QueueTests").sync {} }
        XCTAssertFalse(Bundle(for: type(of: self)).bundlePath.isEmpty)
    }
}
