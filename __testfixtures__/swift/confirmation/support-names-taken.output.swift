import Foundation
import Testing

@MainActor @Suite(.serialized)
struct TakenNameTests {
    @Test func localsNamedLikeSupportCode() async {
        let outcome = "\("a".count)"; let fulfillment = 1 ; let seen = TimedConfirmation(outcome)
        let queue = DispatchQueue.main
        queue.async { seen.fulfill() }
        await testshiftFulfillment(of: [seen], timeout: 10)
        #expect(Int(outcome) == fulfillment)
        #expect(await testshiftOutcome(of: [TimedConfirmation()], timeout: 0.01) == .timedOut)
    }
}
