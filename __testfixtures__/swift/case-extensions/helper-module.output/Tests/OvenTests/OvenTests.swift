import CaseTestshiftSupport
import Foundation
import KitchenTesting
import Testing

@MainActor @Suite(.serialized, .oneAtATime)
struct ColdOvenTests: SuiteHelpers {
    @Test func isHotFails() { #expect(roomTemperature() > 100) }
}

@MainActor @Suite(.serialized, .oneAtATime)
struct TimerTests {
    @Test func rings() async {
        await confirmation("rang", timeout: 30) { rang in
            DispatchQueue.main.async { rang() }
        }
    }
}
