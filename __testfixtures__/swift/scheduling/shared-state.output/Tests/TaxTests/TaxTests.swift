import Shop
import Testing

@Suite(.serialized)
struct TaxTests {
    @MainActor init() async {
        await SharedStateLock.acquire()
    }

    @Test func changesTheRateFromAnotherModule() async throws {
        defer { SharedStateLock.release() }
        taxRate = 5
        defer { taxRate = 20 }
        try await Task.sleep(nanoseconds: 60_000_000)
        #expect(taxRate == 5)
    }
}
