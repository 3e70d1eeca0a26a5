import XCTest

final class Worker {
    var onResult: ((Int) -> Void)?
    func run(_ body: @escaping @Sendable () -> Void) { DispatchQueue.global().async(execute: body) }
}

func sum(using generate: @Sendable (Int) -> Int) -> Int { generate(1) + generate(2) }

final class BackgroundTests: XCTestCase {
    static let limit = 3
    static var defaultInput: Int { 2 }
    let worker = Worker()

    struct Builder {
        var input = BackgroundTests.defaultInput
        func build() -> Int { BackgroundTests.scale(input) }
    }

    static func scale(_ number: Int) -> Int { number * limit }

    func testNestedTypeUsesStatics() { XCTAssertEqual(Builder().build(), 6) }
}

final class SendableClosureTests: XCTestCase, @unchecked Sendable {
    var factor = 2

    func testHelperFromASendableClosure() {
        XCTAssertEqual(sum { self.scaled($0) }, 6)
    }

    func testHelperFromAQueue() {
        let done = expectation(description: "done")
        DispatchQueue.global().async {
            self.factor = self.scaled(2)
            done.fulfill()
        }
        wait(for: [done], timeout: 10)
        XCTAssertEqual(factor, 4)
    }

    private func scaled(_ number: Int) -> Int { number * factor }
}

final class DefaultArgumentTests: XCTestCase {
    static var seed: Int { 4 }

    func testDefaultArgument() { XCTAssertEqual(make(), 4) }

    private func make(seed: Int = DefaultArgumentTests.seed) -> Int { seed }
}

final class MainQueueTests: XCTestCase {
    func testSyncTestsAreOnTheMainQueue() {
        dispatchPrecondition(condition: .onQueue(.main))
    }

    func testMainQueueWorkWaitsItsTurn() {
        var hasRun = false
        DispatchQueue.main.async { hasRun = true }
        XCTAssertFalse(hasRun)
    }

    func testAsyncTestsMayBlockOnTheMainQueue() async {
        XCTAssertEqual(DispatchQueue.main.sync { 1 }, 1)
    }
}

final class SharedMaker {
    func make() -> Int { FactoryTests.makeNumber() }
}

final class FactoryTests: XCTestCase {
    static func makeNumber() -> Int { 5 }

    func testOthersCallItsStatics() { XCTAssertEqual(SharedMaker().make(), 5) }
}

final class OverloadedTests: XCTestCase {
    func load() -> String { "sync" }
    func load() async -> String { "async" }

    func testKeepsTheSyncOverload() {
        let done = expectation(description: "done")
        done.fulfill()
        wait(for: [done], timeout: 10)
        XCTAssertEqual(load(), "sync")
    }
}
