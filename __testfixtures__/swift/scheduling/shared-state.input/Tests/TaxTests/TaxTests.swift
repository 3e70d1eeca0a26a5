import Shop
import XCTest

final class TaxTests: XCTestCase {
    func testChangesTheRateFromAnotherModule() async throws {
        taxRate = 5
        defer { taxRate = 20 }
        try await Task.sleep(nanoseconds: 60_000_000)
        XCTAssertEqual(taxRate, 5)
    }
}
