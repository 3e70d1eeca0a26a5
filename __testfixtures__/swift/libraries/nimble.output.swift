import Foundation
import Nimble
import Testing

@MainActor func waitUntilDone(file: FileString = #file, line: UInt = #line, _ action: @escaping (@escaping () -> Void) -> Void) async {
    await Nimble.waitUntil(file: file, line: line, action: { @MainActor done async in action(done) })
}

func assertEven(_ number: Int, sourceLocation: Testing.SourceLocation = #_sourceLocation) {
    #expect(number % 2 == 0, sourceLocation: sourceLocation)
}

@MainActor @Suite(.serialized, .oneAtATime)
final class PlainTests {
    var total = 0

    init() {
        total = 2
        expect(self.total) == 2
    }

    @MainActor @Test func equals() {
        expect(1 + 1) == 2
        assertEven(total)
    }

    @MainActor @Test func differsFails() { expect(self.total).to(equal(3)) }

    @MainActor @Test func requiresFails() throws { try require(self.total).to(beNil()) }
}

@MainActor @Suite(.serialized, .oneAtATime)
struct PollingTests {
    @Test func polls() async {
        var isDone = false
        DispatchQueue.main.async { isDone = true }
        await expect(isDone)
            .toEventually(beTrue())
    }

    @Test func pollsInVainFails() async { await expect(false).toEventually(beTrue(), timeout: .milliseconds(50)) }

    @Test func happensFails() async {
        var isDone = false
        DispatchQueue.main.async { isDone = true }
        await expect(isDone).toNever(beTrue())
    }

    @Test func startsOnTheMainQueue() async {
        var starts = 0
        await waitUntil { @MainActor done async in
            dispatchPrecondition(condition: .onQueue(.main))
            starts += 1
            DispatchQueue.global().async { done() }
        }
        await waitUntil(timeout: .seconds(5)) { @MainActor done async in done() }
        await waitUntilDone { done in done() }
        expect(starts) == 1
    }

    @Test func neverDoneFails() async { await waitUntil(timeout: .milliseconds(50)) { @MainActor _ async in } }

    @Test func releases() {
        weak var released: NSObject?
        addTeardownBlock { @MainActor in await expect(released).toEventually(beNil()) }
        let object = NSObject()
        released = object
    }

    @Test func inAClosure() async {
        for value in [1] { await expect(value).toEventually(equal(1)) }
        await waitUntilDone { done in done() }
    }
}

@MainActor @Suite(.serialized, NimbleOnQueues(), .oneAtATime)
struct CallbackTests {
    @Test func onAQueueFails() async {
        await waitUntil { @MainActor done async in
            DispatchQueue.global().async {
                expect(1) == 2
                done()
            }
        }
    }
}
