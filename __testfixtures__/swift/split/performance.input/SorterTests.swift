import XCTest

/// Covers sorting.
final class SorterTests: XCTestCase {
    private var numbers: [Int]!
    private let unusedByLegacy = 3

    override func setUp() {
        super.setUp()
        numbers = [3, 1, 2]
    }

    // MARK: Behaviour

    func testSorts() {
        assertAscending(sorted())
        XCTAssertEqual(numbers.count, unusedByLegacy)
    }

    func testUnsortedFails() { assertAscending(numbers) }

    // MARK: Speed

    /// Should be linear.
    func testSpeedStays() {
        measure { _ = sorted() }
    }

    func testSpeedThroughAHelperStaysFails() {
        benchmark { _ = SorterTests.sample.sorted() }
        assertAscending(numbers)
    }

    // MARK: Helpers

    static let sample = [2, 1]

    private func sorted() -> [Int] { numbers.sorted() }

    private func benchmark(_ work: () -> Void) { measure(work) }

    private func assertAscending(_ list: [Int], file: StaticString = #filePath, line: UInt = #line) {
        XCTAssertEqual(list, list.sorted(), file: file, line: line)
    }

    private func measure(_ work: () -> Void) { self.measure(block: work) }
}
