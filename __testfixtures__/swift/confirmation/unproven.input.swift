import XCTest

struct Jam: Error {}

func print(pages: Int) throws { if pages > 9 { throw Jam() } }

func pageCount() async -> Int { 2 }

final class ClosureFormTests: XCTestCase {
    let patience = 10.0
    var timeout = 10.0

    func testAnyConstantIsATimeout() {
        let printed = expectation(description: "printed")
        printed.fulfill()
        wait(for: [printed], timeout: patience * 2)
    }

    func testTimeoutThatAHelperChangesFails() {
        let printed = expectation(description: "printed")
        hurry()
        DispatchQueue.global().asyncAfter(deadline: .now() + 5) { printed.fulfill() }
        wait(for: [printed], timeout: timeout)
    }

    func testAsyncLet() async {
        async let pages = pageCount()
        let printed = expectation(description: "printed")
        for _ in 1..<(await pages) { printed.fulfill() }
        await fulfillment(of: [printed], timeout: 10)
    }

    func testNameThatIsDeclaredLater() {
        let printed = expectation(description: "printed")
        if patience > 0 { printed.fulfill() }
        wait(for: [printed], timeout: 10)
        let patience = 1
        XCTAssertEqual(patience, 1)
    }

    private func hurry() { timeout = 0.01 }
}

final class UnwaitedTests: XCTestCase {
    func testCaughtErrorSkipsTheWaitFails() {
        do {
            let printed = expectation(description: "printed")
            printed.fulfill()
            try print(pages: 10)
            wait(for: [printed], timeout: 10)
        } catch {}
    }

    func testCallerCatchesFails() { try? printAndWait(pages: 10) }

    func testContinueSkipsTheWaitFails() {
        var rounds = 0
        while rounds < 2 {
            rounds += 1
            let printed = expectation(description: "printed")
            printed.fulfill()
            if rounds == 1 { continue }
            wait(for: [printed], timeout: 10)
        }
    }

    func testListThatMayBeEmptyFails() {
        let printed = expectation(description: "printed")
        let fed = XCTestExpectation(description: "fed")
        fed.fulfill()
        wait(for: CommandLine.argc > 0 ? [fed] : [printed], timeout: 10)
    }

    private func printAndWait(pages: Int) throws {
        let printed = expectation(description: "printed")
        printed.fulfill()
        try print(pages: pages)
        wait(for: [printed], timeout: 10)
    }
}
