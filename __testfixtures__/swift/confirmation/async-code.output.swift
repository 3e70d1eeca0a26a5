import Testing
import XCTest

final class Kettle {
    private(set) var boils = 0

    init(whenHot: @escaping () -> Void = {}) { DispatchQueue.global().async(execute: whenHot) }

    func boil() throws -> Int {
        boils += 1
        return boils
    }

    func boil() async throws -> Int { -1 }
}

@MainActor @Suite(.serialized)
struct SynchronousCodeTests {
    private let suiteTurn: SuiteTurn

    init() async {
        suiteTurn = await SuiteTurn()
    }

    @Test func sleepLetsNothingRunOnTheMainQueue() async {
        let poured = TimedConfirmation("poured")
        var hasPoured = false
        DispatchQueue.main.async {
            hasPoured = true
            poured.fulfill()
        }
        synchronously { Thread.sleep(until: Date(timeIntervalSinceNow: 0.01)) }
        #expect(!hasPoured)
        await fulfillment(of: [poured], timeout: 10)
    }

    @Test func groupInAConditionFails() async {
        let (hot, group) = (TimedConfirmation(description: "hot"), DispatchGroup())
        hot.fulfill()
        #expect(synchronously({ group.wait(timeout: .now()) }) != .success, "Nothing was in the group")
        await fulfillment(of: [hot], timeout: 10)
    }

    @Test func operations() async {
        let hot = TimedConfirmation("hot")
        let operation = BlockOperation { hot.fulfill() }
        synchronously { OperationQueue().addOperations([operation], waitUntilFinished: true) }
        synchronously { operation.waitUntilFinished() }
        await fulfillment(of: [hot], timeout: 10)
    }

    @Test func throwingOverload() async throws {
        let hot = TimedConfirmation("hot")
        let kettle = Kettle { hot.fulfill() }
        await fulfillment(of: [hot], timeout: 10)
        _ = try synchronously { try kettle.boil() }
        #expect(try synchronously { try kettle.boil() } == 2)
        #expect((try? synchronously { try kettle.boil() }) == 3)
    }
}

@MainActor @Suite(.serialized)
struct ScopeTests {
    private let suiteTurn: SuiteTurn

    init() async {
        suiteTurn = await SuiteTurn()
    }

    @Test func constant() async throws {
        let hot = TimedConfirmation("hot")
        let kettle = Kettle { hot.fulfill() }
        // It is hot by now.
        await fulfillment(of: [hot], timeout: 10)
        #expect(try #require(Int("0")) == kettle.boils)
        withExtendedLifetime(kettle) {}
    }

    @Test func temporaryFails() async {
        let hot = TimedConfirmation("hot")
        do {
            let value = Kettle { hot.fulfill() }
            await fulfillment(of: [hot], timeout: 10)
            #expect(value.boils == 1)
            withExtendedLifetime(value) {}
        }
    }

    @Test func variableThatIsCleared() async {
        let hot = TimedConfirmation("hot")
        var kettle: Kettle? = Kettle { hot.fulfill() }
        weak var watched = kettle
        do {
            let value = kettle
            kettle = nil
            await fulfillment(of: [hot], timeout: 10)
            #expect(watched != nil)
            withExtendedLifetime(value) {}
        }
    }

    @Test func rows() async {
        var total = 0
        for (name, cups) in [("a", 1), ("b", 2)] {
            await confirmation(name, timeout: 10) { hot in
                hot()
            }
            total += cups
        }
        #expect(total == 3)
    }
}

final class ScopeLegacyTests: XCTestCase {
    func testEarlyReturnStays() {
        [1, 2].forEach { cups in
            if cups == 1 { return }
            let hot = expectation(description: "hot")
            hot.fulfill()
            wait(for: [hot], timeout: 10)
        }
    }
}
