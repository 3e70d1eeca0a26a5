import CaseTestshiftSupport
import Foundation
import Lift
import Testing

@Suite(.serialized, .oneAtATime)
struct AscentTests {
    @Test func reachesTheTop() async {
        let floor = await ride(to: 9)
        #expect(floor == 9)
    }
}

@MainActor @Suite(.serialized, .oneAtATime)
struct DoorTests {
    private let door = Door(opensByItself: true)

    @MainActor @Test func beginsBeforeScheduledWork() { #expect(door.position == "closed") }
    @MainActor @Test func openAtOnceFails() { #expect(door.position != "closed") }

    @MainActor @Test func resumesWithTheEvent() async {
        #expect(door.position == "closed")
        let moved = TimedConfirmation(description: "moved")
        door.onChange = { moved.fulfill() }
        await fulfillment(of: [moved], timeout: 30)
        #expect(door.position == "opening")
    }

    @MainActor @Test func unwantedMovementFails() async {
        let moved = TimedConfirmation(description: "moved")
        moved.isInverted = true
        door.onChange = { moved.fulfill() }
        await fulfillment(of: [moved], timeout: 30)
    }

    @Test func waitsForAnEmptyList() async { await fulfillment(of: [], timeout: 30) }
}
