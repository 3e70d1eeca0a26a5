import Testing
import XCTest

@MainActor
final class Panel {
    var brightness = 0
    func dim() async {}
}

final class Cable {
    var next: Cable?
    func unplug() async {}
}

extension SuiteHelpers {
    func expectRelease(of object: AnyObject) {
        addTeardownBlock { [weak object] in #expect(object == nil) }
    }
}

@Suite(.serialized, .oneAtATime)
struct PanelTests: @unchecked Sendable {
    private var panel: Panel!

    @MainActor init() {
        panel = MainActor.assumeIsolated { Panel() }
    }

    @Test func isMadeOnTheMainActor() async {
        await panel.dim()
        let brightness = await panel.brightness
        #expect(brightness == 0)
    }
}

@Suite(.serialized, .oneAtATime)
struct CableTests: @unchecked Sendable {
    private let cable = Cable()

    init() async throws {
        await cable.unplug()
        addTeardownBlock { [self] in try await tearDown() }
    }

    func tearDown() async throws {
        await cable.unplug()
        #expect(cable.next == nil)
    }

    @MainActor @Test func remainsSynchronous() { dispatchPrecondition(condition: .onQueue(.main)) }
    @MainActor @Test func leftPluggedFails() { cable.next = Cable() }
}

@MainActor @Suite(.serialized, .oneAtATime)
struct LoopTests: SuiteHelpers {
    @Test func isReleased() { expectRelease(of: Cable()) }

    @Test func cycleFails() {
        let cable = Cable()
        cable.next = cable
        expectRelease(of: cable)
    }
}

@Suite(.serialized, .oneAtATime)
struct CallbackTests {
    @MainActor @Test func hearsAnotherQueue() async {
        let finished = TimedConfirmation("finished")
        nonisolated(unsafe) var calls = 0
        DispatchGroup().notify(queue: .global()) { @Sendable in
            calls += 1
            finished.fulfill()
        }
        await fulfillment(of: [finished], timeout: 30)
        #expect(calls == 1)
    }
}

final class CallbackLegacyTests: XCTestCase {
    func testCapturesAnObjectAndStays() {
        let finished = expectation(description: "finished")
        let cable = Cable()
        DispatchGroup().notify(queue: .global()) {
            cable.next = nil
            finished.fulfill()
        }
        wait(for: [finished], timeout: 30)
    }
}

enum Room {
    @TaskLocal static var name = "none"
}

@Suite(.serialized, lifecycleOfRoomTests)
struct RoomTests {
    @MainActor static func invokeTest(_ test: @Sendable () async -> Void) async {
        await Room.$name.withValue("hall") { await test() }
    }

    @MainActor @Test func isInTheHall() { #expect(Room.name == "hall") }
    @Test func waitsAnywhere() async { await Cable().unplug() }
}

private let lifecycleOfRoomTests: SuiteLifecycle = .oneAtATime.with(invokeTest: { await RoomTests.invokeTest($0) })
