import XCTest

final class Model {
    var items: [Int] = []
    func load() async throws -> [Int] { items }
    func fail() async throws -> Model { throw CancellationError() }
    func watch(_ done: @escaping @Sendable () -> Void) { DispatchQueue.global().async(execute: done) }
}

enum Mode: CaseIterable { case fast, safe }

extension XCTestCase {
    func waitUntilWatched(_ model: Model) {
        let watched = expectation(description: "watched")
        model.watch { watched.fulfill() }
        wait(for: [watched], timeout: 10)
    }

    func assertEmpty(_ model: Model, file: StaticString = #filePath, line: UInt = #line) async throws {
        let items = try await model.load()
        XCTAssertEqual(items, [], file: file, line: line)
    }
}

class ModelTestCase: XCTestCase {
    var model: Model!

    override func setUp() async throws {
        model = Model()
        _ = try await model.load()
    }

    override func tearDownWithError() throws { XCTAssertLessThan(model.items.count, 2) }

    func testStartsEmpty() async throws { try await assertEmpty(model) }
}

final class ModelTests: ModelTestCase {
    func testWaitsThroughAHelper() {
        waitUntilWatched(model)
        model.items = [1]
    }

    func testTooManyFails() { model.items = [1, 2] }

    func testExpectsAnError() async {
        do {
            _ = try await model.fail()
            XCTFail("no error")
        } catch {}
    }

    func testInATaskGroup() async {
        await withTaskGroup(of: Void.self) { group in
            for number in 1...2 { group.addTask { XCTAssertGreaterThan(number, 0) } }
        }
    }
}

final class AsyncSetUpTests: XCTestCase {
    var model: Model!

    override func setUp() async throws {
        model = Model()
        model.items = try await model.load() + [1]
    }

    func testSynchronous() { XCTAssertEqual(model.items, [1]) }
}

final class LocalModelTests: XCTestCase {
    func testEachMode() {
        for mode in Mode.allCases { XCTAssertNotNil(Mode.allCases.firstIndex(of: mode)) }
    }

    func testNonSendableLocalAcrossAWait() {
        let model = Model()
        let watched = expectation(description: "watched")
        model.watch { watched.fulfill() }
        wait(for: [watched], timeout: 10)
        XCTAssertEqual(model.items, [])
    }

    func testNonSendableLocalInsideAScope() async throws {
        let model = Model()
        let watched = expectation(description: "watched")
        model.watch { watched.fulfill() }
        _ = try await model.load()
        await fulfillment(of: [watched], timeout: 10)
        XCTAssertEqual(model.items, [])
    }

    func testErrorOfANonSendableResult() async throws {
        let model = Model()
        do {
            _ = try await model.fail()
            XCTFail("no error")
        } catch is CancellationError {}
        guard let first = try await Model().load().first ?? Int("1") else { return XCTFail("empty") }
        XCTAssertEqual(first, 1)
    }
}

@MainActor
final class MainActorTests: XCTestCase, @unchecked Sendable {
    private var shown = 0

    func testWaitsOnTheMainActor() async {
        let done = expectation(description: "done")
        Task {
            shown += 1
            done.fulfill()
        }
        await fulfillment(of: [done], timeout: 10)
        XCTAssertEqual(shown, 1)
    }

    func testExpectsAnErrorThere() async {
        do {
            try await Task.sleep(nanoseconds: 1)
            try show(-1)
            XCTFail("no error")
        } catch {}
    }

    private func show(_ count: Int) throws {
        guard count >= 0 else { throw CancellationError() }
        shown = count
    }
}
