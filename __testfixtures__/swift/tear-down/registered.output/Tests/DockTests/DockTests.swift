import Dock
import Foundation
import Testing

private var attempts = 0

@MainActor @Suite(.serialized, .oneAtATime)
struct ReservationTests {
    init() throws {
        addTeardownBlock { Crane.inUse = 0 }
        try Crane.reserve()
        attempts += 1
        if attempts == 1 { throw Taken() }
    }

    @Test func aFirstAttemptFails() {}
    @Test func bSecondAttempt() { #expect(Crane.inUse == 1) }
}

@Suite(.serialized, .oneAtATime)
struct ParkingTests {
    private let crane: Crane

    @MainActor init() {
        crane = Crane()
        addTeardownBlock { [self] in tearDown() }
    }
    func tearDown() { crane.park() }

    @MainActor @Test func startsUnparked() { #expect(!crane.isParked) }

    @Test func parksOnTheMainQueueAfterAnAsyncTest() async {
        await Task.yield()
    }
}

@MainActor @Suite(.serialized, .oneAtATime)
final class AwaitedParkingTests {
    private let crane = Crane()
    private var parked: TimedConfirmation!

    init() {
        parked = trackedConfirmation("parked")
        crane.onPark = { [parked] in parked?.fulfill() }
        addTeardownBlock { await self.tearDown() }
    }

    func tearDown() async {
        crane.park()
        await waitForConfirmations(timeout: 30)
    }

    @Test func isWaitedForInTearDown() { #expect(!crane.isParked) }
}

@Suite(.serialized, .oneAtATime)
final class WeakBlockTests {
    private var cargo = 0

    @MainActor init() {
        keepAlive(self)
    }

    @MainActor @Test func unloaded() {
        addTeardownBlock { [weak self] in #expect(self?.cargo == 0) }
    }

    @MainActor @Test func leftLoadedFails() {
        cargo = 1
        addTeardownBlock { [weak self] in
            guard let self else { return }
            #expect(self.cargo == 0)
        }
    }
}

@MainActor @Suite(.serialized, .oneAtATime)
final class HornTests {
    private let horn = Horn()

    init() {
        keepAlive(self)
    }

    @Test func aOutlivesItsTest() { horn.soundLater() }

    @Test func bIsQuiet() async {
        let heard = TimedConfirmation("heard")
        heard.isInverted = true
        await fulfillment(of: [heard], timeout: 0.1)
    }

    @Test func cWaitsOnOneBranchFails() async {
        let heard = trackedConfirmation("heard")
        if horn.blasts > 0 { await fulfillment(of: [heard], timeout: 1) }
    }
}
