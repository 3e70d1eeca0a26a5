import Foundation
import Testing

struct Jam: Error {}

func print(pages: Int) throws { if pages > 9 { throw Jam() } }

func pageCount() async -> Int { 2 }

@Suite(.serialized)
final class ClosureFormTests {
    let patience = 10.0
    var timeout = 10.0

    private let suiteTurn: SuiteTurn

    @MainActor init() async {
        suiteTurn = await SuiteTurn()
    }

    @MainActor @Test func anyConstantIsATimeout() async {
        await confirmation("printed", timeout: patience * 2) { printed in
            printed()
        }
    }

    @MainActor @Test func timeoutThatAHelperChangesFails() async {
        let printed = TimedConfirmation("printed")
        hurry()
        DispatchQueue.global().asyncAfter(deadline: .now() + 5) { printed.fulfill() }
        await fulfillment(of: [printed], timeout: timeout)
    }

    @Test func asyncLet() async {
        async let pages = pageCount()
        let printed = TimedConfirmation("printed")
        for _ in 1..<(await pages) { printed.fulfill() }
        await fulfillment(of: [printed], timeout: 10)
    }

    @MainActor @Test func nameThatIsDeclaredLater() async {
        let printed = TimedConfirmation("printed")
        if patience > 0 { printed.fulfill() }
        await fulfillment(of: [printed], timeout: 10)
        let patience = 1
        #expect(patience == 1)
    }

    private func hurry() { timeout = 0.01 }
}

@MainActor @Suite(.serialized)
struct UnwaitedTests {
    let testScope = TestScope()

    private let suiteTurn: SuiteTurn

    init() async {
        suiteTurn = await SuiteTurn()
    }

    @Test func caughtErrorSkipsTheWaitFails() async {
        defer { testScope.finish() }
        do {
            let printed = testScope.confirmation("printed")
            printed.fulfill()
            try print(pages: 10)
            await fulfillment(of: [printed], timeout: 10)
        } catch {}
    }

    @Test func callerCatchesFails() async {
        defer { testScope.finish() }
        try? await printAndWait(pages: 10)
    }

    @Test func continueSkipsTheWaitFails() async {
        defer { testScope.finish() }
        var rounds = 0
        while rounds < 2 {
            rounds += 1
            let printed = testScope.confirmation("printed")
            printed.fulfill()
            if rounds == 1 { continue }
            await fulfillment(of: [printed], timeout: 10)
        }
    }

    @Test func listThatMayBeEmptyFails() async {
        defer { testScope.finish() }
        let printed = testScope.confirmation("printed")
        let fed = TimedConfirmation(description: "fed")
        fed.fulfill()
        await fulfillment(of: CommandLine.argc > 0 ? [fed] : [printed], timeout: 10)
    }

    private func printAndWait(pages: Int) async throws {
        let printed = testScope.confirmation("printed")
        printed.fulfill()
        try print(pages: pages)
        await fulfillment(of: [printed], timeout: 10)
    }
}
