import Foundation
import Testing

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

@Suite(.serialized)
final class StartedElsewhereTests {
    let kettle = Kettle()

    private func switchOn() { Task { await kettle.boil() } }

    @MainActor @Test func inAHelper() {
        switchOn()
        #expect(kettle.whistles())
    }
}

@Suite(.serialized)
final class StartedInSetUpTests {
    let kettle = Kettle()

    @MainActor init() {
        setUp()
    }

    func setUp() { Task { await kettle.boil() } }

    @MainActor @Test func isColdFails() { #expect(!kettle.whistles()) }
}

@Suite(.serialized)
final class StartedInPlaceTests {
    let shared = Kettle()

    @MainActor @Test func detachedTask() {
        let kettle = Kettle()
        Task.detached { await kettle.boil() }
        #expect(kettle.whistles())
    }

    @MainActor @Test func taskWithTheInstance() {
        nonisolated func onMainQueue() {
            Task { await shared.boil() }
            #expect(shared.whistles())
        }
        onMainQueue()
    }

    @MainActor @Test func closureThatNeverAwaits() {
        nonisolated func onMainQueue() {
            #expect(finishes {})
        }
        onMainQueue()
    }

    @MainActor @Test func asyncClosureFails() throws {
        nonisolated func onMainQueue() throws {
            let kettle = try #require([shared].first)
            #expect(!finishes { await kettle.boil() })
        }
        try onMainQueue()
    }
}
