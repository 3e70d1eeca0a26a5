import Nimble
import XCTest

func waitUntilDone(file: FileString = #file, line: UInt = #line, _ action: @escaping (@escaping () -> Void) -> Void) {
    Nimble.waitUntil(file: file, line: line, action: action)
}

func assertEven(_ number: Int, file: StaticString = #filePath, line: UInt = #line) {
    XCTAssertEqual(number % 2, 0, file: file, line: line)
}

final class PlainTests: XCTestCase {
    var total = 0

    override func setUp() {
        total = 2
        expect(self.total) == 2
    }

    func testEquals() {
        expect(1 + 1) == 2
        assertEven(total)
    }

    func testDiffersFails() { expect(self.total).to(equal(3)) }

    func testRequiresFails() throws { try require(self.total).to(beNil()) }
}

final class PollingTests: XCTestCase {
    func testPolls() {
        var isDone = false
        DispatchQueue.main.async { isDone = true }
        expect(isDone)
            .toEventually(beTrue())
    }

    func testPollsInVainFails() { expect(false).toEventually(beTrue(), timeout: .milliseconds(50)) }

    func testHappensFails() {
        var isDone = false
        DispatchQueue.main.async { isDone = true }
        expect(isDone).toNever(beTrue())
    }

    func testStartsOnTheMainQueue() {
        var starts = 0
        waitUntil { done in
            dispatchPrecondition(condition: .onQueue(.main))
            starts += 1
            DispatchQueue.global().async { done() }
        }
        waitUntil(timeout: .seconds(5)) { $0() }
        waitUntilDone { done in done() }
        expect(starts) == 1
    }

    func testNeverDoneFails() { waitUntil(timeout: .milliseconds(50)) { _ in } }

    func testReleases() {
        weak var released: NSObject?
        addTeardownBlock { expect(released).toEventually(beNil()) }
        let object = NSObject()
        released = object
    }

    func testInAClosure() {
        [1].forEach { expect($0).toEventually(equal(1)) }
        waitUntilDone { done in done() }
    }
}

final class CallbackTests: XCTestCase {
    func testOnAQueueFails() {
        waitUntil { done in
            DispatchQueue.global().async {
                expect(1) == 2
                done()
            }
        }
    }
}
