import XCTest

final class Kettle: @unchecked Sendable {
    private let boiled = DispatchSemaphore(value: 0)
    func boil() async { boiled.signal() }
    func whistles() -> Bool { boiled.wait(timeout: .now() + 10) == .success }
}

func finishes(_ work: @escaping () async -> Void) -> Bool {
    let kettle = Kettle()
    Task {
        await work()
        await kettle.boil()
    }
    return kettle.whistles()
}

final class StartedElsewhereTests: XCTestCase {
    let kettle = Kettle()

    private func switchOn() { Task { await kettle.boil() } }

    func testInAHelper() {
        switchOn()
        XCTAssertTrue(kettle.whistles())
    }
}

final class StartedInSetUpTests: XCTestCase {
    let kettle = Kettle()

    override func setUp() { Task { await kettle.boil() } }

    func testIsColdFails() { XCTAssertFalse(kettle.whistles()) }
}

final class StartedInPlaceTests: XCTestCase {
    let shared = Kettle()

    func testDetachedTask() {
        let kettle = Kettle()
        Task { await kettle.boil() }
        XCTAssertTrue(kettle.whistles())
    }

    func testTaskWithTheInstance() {
        Task { await shared.boil() }
        XCTAssertTrue(shared.whistles())
    }

    func testClosureThatNeverAwaits() { XCTAssertTrue(finishes {}) }

    func testAsyncClosureFails() throws {
        let kettle = try XCTUnwrap([shared].first)
        XCTAssertFalse(finishes { await kettle.boil() })
    }
}
