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

extension XCTestCase {
    func expectRelease(of object: AnyObject) {
        addTeardownBlock { [weak object] in XCTAssertNil(object) }
    }
}

final class PanelTests: XCTestCase {
    private var panel: Panel!

    override func setUp() {
        panel = MainActor.assumeIsolated { Panel() }
    }

    func testIsMadeOnTheMainActor() async {
        await panel.dim()
        let brightness = await panel.brightness
        XCTAssertEqual(brightness, 0)
    }
}

final class CableTests: XCTestCase {
    private var cable: Cable!

    override func setUp() async throws {
        cable = Cable()
        await cable.unplug()
    }

    override func tearDown() async throws {
        await cable.unplug()
        XCTAssertNil(cable.next)
    }

    func testRemainsSynchronous() { dispatchPrecondition(condition: .onQueue(.main)) }
    func testLeftPluggedFails() { cable.next = Cable() }
}

final class LoopTests: XCTestCase {
    func testIsReleased() { expectRelease(of: Cable()) }

    func testCycleFails() {
        let cable = Cable()
        cable.next = cable
        expectRelease(of: cable)
    }
}

final class CallbackTests: XCTestCase {
    func testHearsAnotherQueue() {
        let finished = expectation(description: "finished")
        var calls = 0
        DispatchGroup().notify(queue: .global()) {
            calls += 1
            finished.fulfill()
        }
        wait(for: [finished], timeout: 30)
        XCTAssertEqual(calls, 1)
    }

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

final class RoomTests: XCTestCase {
    override func invokeTest() {
        Room.$name.withValue("hall") { super.invokeTest() }
    }

    func testIsInTheHall() { XCTAssertEqual(Room.name, "hall") }
    func testWaitsAnywhere() async { await Cable().unplug() }
}
