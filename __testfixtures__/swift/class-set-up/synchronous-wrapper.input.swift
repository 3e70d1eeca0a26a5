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

class NightCase: XCTestCase {
    override func run() {
        Clock.set { $0 += 22 } during: {
            super.run()
        }
    }
}

final class LateNightTests: NightCase {
    override func run() {
        Clock.set({ $0 = 1 }, during: { super.run() })
    }

    func testIsStillLateAfterAWait() {
        let woke = expectation(description: "woke")
        DispatchQueue.main.async { woke.fulfill() }
        wait(for: [woke], timeout: 10)
        XCTAssertEqual(Clock.hour, 23)
    }

    func testIsNoonFails() { XCTAssertEqual(Clock.hour, 12) }
}

final class NoonTests: XCTestCase {
    func testIsRestored() { XCTAssertEqual(Clock.hour, 12) }
}

final class TravelTests: XCTestCase {
    override func invokeTest() { Clock.abroad { super.invokeTest() } }

    func testNeedsItsTaskStays() { XCTAssertEqual(Clock.zone, "CET") }
}
