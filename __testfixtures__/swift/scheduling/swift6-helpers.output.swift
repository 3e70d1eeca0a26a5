import Foundation
import Testing

final class Model {
    var items: [Int] = []
    func load() async throws -> [Int] { items }
    func fail() async throws -> Model { throw CancellationError() }
    func watch(_ done: @escaping @Sendable () -> Void) { DispatchQueue.global().async(execute: done) }
}

enum Mode: CaseIterable { case fast, safe }

extension SuiteHelpers {
    @MainActor func waitUntilWatched(_ model: Model) async {
        await confirmation("watched", timeout: 10) { watched in
            model.watch { watched() }
        }
    }

    func assertEmpty(_ model: Model, sourceLocation: SourceLocation = #_sourceLocation) async throws {
        let items = try await model.load()
        #expect(items == [], sourceLocation: sourceLocation)
    }
}

@Suite(.serialized)
class ModelTestCase: SuiteHelpers, @unchecked Sendable {
    var model: Model!

    private let suiteTurn: SuiteTurn

    @MainActor init() async throws {
        suiteTurn = await SuiteTurn()
        do {
            try await setUpAsync()
        } catch {
            do { try tearDownWithError() } catch { Issue.record(error) }
            throw error
        }
    }

    func setUpAsync() async throws {
        model = Model()
        _ = try await model.load()
    }

    func tearDownWithError() throws { #expect(model.items.count < 2) }

    @Test func testStartsEmpty() async throws {
        defer { do { try tearDownWithError() } catch { Issue.record(error) } }
        try await assertEmpty(model)
    }
}

@Suite(.serialized)
final class ModelTests: ModelTestCase, @unchecked Sendable {
    @MainActor @Test func waitsThroughAHelper() async {
        defer { do { try tearDownWithError() } catch { Issue.record(error) } }
        await waitUntilWatched(model)
        model.items = [1]
    }

    @MainActor @Test func tooManyFails() {
        defer { do { try tearDownWithError() } catch { Issue.record(error) } }
        model.items = [1, 2]
    }

    @Test func expectsAnError() async {
        defer { do { try tearDownWithError() } catch { Issue.record(error) } }
        await #expect(throws: (any Error).self, "no error") {
            _ = try await model.fail()
        }
    }

    @Test func inATaskGroup() async {
        defer { do { try tearDownWithError() } catch { Issue.record(error) } }
        await withTaskGroup(of: Void.self) { group in
            for number in 1...2 { group.addTask { #expect(number > 0) } }
        }
    }

    @Test override func testStartsEmpty() async throws { try await super.testStartsEmpty() }
}

@Suite(.serialized)
struct AsyncSetUpTests: @unchecked Sendable {
    let model: Model

    private let suiteTurn: SuiteTurn

    init() async throws {
        suiteTurn = await SuiteTurn()
        model = Model()
        model.items = try await model.load() + [1]
    }

    @MainActor @Test func synchronous() { #expect(model.items == [1]) }
}

@Suite(.serialized)
struct LocalModelTests: @unchecked Sendable {
    private let suiteTurn: SuiteTurn

    @MainActor init() async {
        suiteTurn = await SuiteTurn()
    }

    @MainActor @Test(arguments: Mode.allCases)
    func eachMode(mode: Mode) {
        #expect(Mode.allCases.firstIndex(of: mode) != nil)
    }

    @MainActor @Test func nonSendableLocalAcrossAWait() async {
        let model = Model()
        await confirmation("watched", timeout: 10) { watched in
            model.watch { watched() }
        }
        #expect(model.items == [])
    }

    @Test func nonSendableLocalInsideAScope() async throws {
        let model = Model()
        let watched = TimedConfirmation("watched")
        model.watch { watched.fulfill() }
        _ = try await model.load()
        await fulfillment(of: [watched], timeout: 10)
        #expect(model.items == [])
    }

    @Test func errorOfANonSendableResult() async throws {
        let model = Model()
        await #expect(throws: CancellationError.self, "no error") {
            _ = try await model.fail()
        }
        guard let first = try await Model().load().first ?? Int("1") else { Issue.record("empty"); return }
        #expect(first == 1)
    }
}

@MainActor
@Suite(.serialized)
final class MainActorTests: @unchecked Sendable {
    private var shown = 0

    init() async {
        await SharedStateLock.acquire()
    }

    @Test func waitsOnTheMainActor() async {
        defer { SharedStateLock.release() }
        await confirmation("done", timeout: 10) { done in
            Task {
                shown += 1
                done()
            }
        }
        #expect(shown == 1)
    }

    @Test func expectsAnErrorThere() async {
        defer { SharedStateLock.release() }
        do {
            try await Task.sleep(nanoseconds: 1)
            try show(-1)
            Issue.record("no error")
        } catch {}
    }

    private func show(_ count: Int) throws {
        guard count >= 0 else { throw CancellationError() }
        shown = count
    }
}
