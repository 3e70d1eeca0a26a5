import CaseTestshiftSupport
import Shop
import Testing

@Suite(.serialized)
struct TaxTests {
    private let suiteTurn: SuiteTurn

    @MainActor init() async {
        suiteTurn = await SuiteTurn()
    }

    @Test func changesTheRateFromAnotherModule() async throws {
        taxRate = 5
        defer { taxRate = 20 }
        try await Task.sleep(nanoseconds: 60_000_000)
        #expect(taxRate == 5)
    }
}
