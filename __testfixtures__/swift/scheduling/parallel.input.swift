import XCTest

final class Pipe {
    var isOpen = true
    func send(_ done: @escaping () -> Void) { DispatchQueue.main.async { done() } }
}

final class PipeTests: XCTestCase {
    var pipe: Pipe!

    override func setUp() { pipe = Pipe() }
    override func tearDown() { XCTAssertTrue(pipe.isOpen) }

    func testSends() {
        pipe.send(sent())
        waitForExpectations(timeout: 10)
    }

    func testNeverAwaitedFails() { _ = sent() }

    func testBlockRunsBeforeTheHook() {
        pipe.isOpen = false
        addTeardownBlock { self.pipe.isOpen = true }
    }

    @MainActor
    func testKeepsItsOwnActor() async { MainActor.assertIsolated() }

    private func sent() -> () -> Void {
        let sent = expectation(description: "sent")
        return { sent.fulfill() }
    }
}
