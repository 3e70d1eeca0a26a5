import Foundation
import Testing

final class Worker {
    var onResult: ((Int) -> Void)?
    func run(_ body: @escaping @Sendable () -> Void) { DispatchQueue.global().async(execute: body) }
}

func sum(using generate: @Sendable (Int) -> Int) -> Int { generate(1) + generate(2) }

@Suite(.serialized)
struct BackgroundTests {
    static let limit = 3
    static var defaultInput: Int { 2 }
    let worker = Worker()

    struct Builder {
        var input = BackgroundTests.defaultInput
        func build() -> Int { BackgroundTests.scale(input) }
    }

    private let suiteTurn: SuiteTurn

    @MainActor init() async {
        suiteTurn = await SuiteTurn()
    }

    static func scale(_ number: Int) -> Int { number * limit }

    @MainActor @Test func nestedTypeUsesStatics() { #expect(Builder().build() == 6) }
}

@Suite(.serialized)
final class SendableClosureTests: @unchecked Sendable {
    var factor = 2

    @MainActor init() async {
        await SharedStateLock.acquire()
    }

    @MainActor @Test func helperFromASendableClosure() {
        defer { SharedStateLock.release() }
        #expect(sum { self.scaled($0) } == 6)
    }

    @MainActor @Test func helperFromAQueue() async {
        defer { SharedStateLock.release() }
        await confirmation("done", timeout: 10) { done in
            DispatchQueue.global().async {
                self.factor = self.scaled(2)
                done()
            }
        }
        #expect(factor == 4)
    }

    private func scaled(_ number: Int) -> Int { number * factor }
}

@Suite(.serialized)
struct DefaultArgumentTests {
    static var seed: Int { 4 }

    private let suiteTurn: SuiteTurn

    @MainActor init() async {
        suiteTurn = await SuiteTurn()
    }

    @MainActor @Test func defaultArgument() { #expect(make() == 4) }

    private func make(seed: Int = DefaultArgumentTests.seed) -> Int { seed }
}

@Suite(.serialized)
struct MainQueueTests {
    private let suiteTurn: SuiteTurn

    @MainActor init() async {
        suiteTurn = await SuiteTurn()
    }

    @MainActor @Test func syncTestsAreOnTheMainQueue() {
        dispatchPrecondition(condition: .onQueue(.main))
    }

    @MainActor @Test func mainQueueWorkWaitsItsTurn() {
        var hasRun = false
        DispatchQueue.main.async { hasRun = true }
        #expect(!hasRun)
    }

    @Test func asyncTestsMayBlockOnTheMainQueue() async {
        #expect(DispatchQueue.main.sync { 1 } == 1)
    }
}

final class SharedMaker {
    func make() -> Int { FactoryTests.makeNumber() }
}

@Suite(.serialized)
struct FactoryTests {
    private let suiteTurn: SuiteTurn

    @MainActor init() async {
        suiteTurn = await SuiteTurn()
    }

    static func makeNumber() -> Int { 5 }

    @MainActor @Test func othersCallItsStatics() { #expect(SharedMaker().make() == 5) }
}

@Suite(.serialized)
struct OverloadedTests {
    private let suiteTurn: SuiteTurn

    @MainActor init() async {
        suiteTurn = await SuiteTurn()
    }

    func load() -> String { "sync" }
    func load() async -> String { "async" }

    @MainActor @Test func keepsTheSyncOverload() async {
        await confirmation("done", timeout: 10) { done in
            done()
        }
        #expect(synchronously { load() } == "sync")
    }
}
