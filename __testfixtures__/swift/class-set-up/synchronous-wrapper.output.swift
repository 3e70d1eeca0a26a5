import Testing
import XCTest

enum Clock {
    static var hour = 12
    @TaskLocal static var zone = "UTC"

    static func set(_ change: (inout Int) -> Void, during work: () -> Void) {
        let before = hour
        change(&hour)
        work()
        hour = before
    }

    static func abroad(_ work: () -> Void) { $zone.withValue("CET") { work() } }
}

@MainActor
class NightCase {
    class func invokeTest(_ test: @Sendable () async -> Void) async {
        await withSynchronousTest(test) { test in
            Clock.set { $0 += 22 } during: {
                test()
            }
        }
    }
}

@MainActor @Suite(.serialized, lifecycleOfLateNightTests)
final class LateNightTests: NightCase {
    override class func invokeTest(_ test: @Sendable () async -> Void) async {
        await withSynchronousTest({ await super.invokeTest(test) }) { test in
            Clock.set({ $0 = 1 }, during: { test() })
        }
    }

    @Test func isStillLateAfterAWait() async {
        await confirmation("woke", timeout: 10) { woke in
            DispatchQueue.main.async { woke() }
        }
        #expect(Clock.hour == 23)
    }

    @Test func isNoonFails() { #expect(Clock.hour == 12) }
}

private let lifecycleOfLateNightTests: SuiteLifecycle = .oneAtATime.with(invokeTest: { await LateNightTests.invokeTest($0) })

@MainActor @Suite(.serialized, .oneAtATime)
struct NoonTests {
    @Test func isRestored() { #expect(Clock.hour == 12) }
}

final class TravelTests: XCTestCase {
    override func invokeTest() { Clock.abroad { super.invokeTest() } }

    func testNeedsItsTaskStays() { XCTAssertEqual(Clock.zone, "CET") }
}
