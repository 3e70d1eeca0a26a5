import Foundation
import Testing

final class Pipe {
    var isOpen = true
    func send(_ done: @escaping () -> Void) { DispatchQueue.main.async { done() } }
}

final class PipeTests {
    let pipe = Pipe()

    let testScope = TestScope()

    func tearDown() { #expect(pipe.isOpen) }

    @MainActor @Test
    func sends() async {
        defer {
            testScope.finish()
            tearDown()
        }
        pipe.send(sent())
        await fulfillment(of: testScope.pending, timeout: 10)
    }

    @MainActor @Test
    func neverAwaitedFails() {
        defer {
            testScope.finish()
            tearDown()
        }
        _ = sent()
    }

    @MainActor @Test
    func blockRunsBeforeTheHook() {
        defer {
            testScope.finish()
            tearDown()
        }
        pipe.isOpen = false
        testScope.addTeardownBlock { self.pipe.isOpen = true }
    }

    @MainActor
    @Test
    func keepsItsOwnActor() async {
        defer { tearDown() }
        MainActor.assertIsolated()
    }

    private func sent() -> () -> Void {
        let sent = testScope.confirmation("sent")
        return { sent.fulfill() }
    }
}
