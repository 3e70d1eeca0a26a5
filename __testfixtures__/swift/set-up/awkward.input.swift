import XCTest

final class Service {
    let name: String
    init(name: String = "service", onEvent: @escaping () -> Void = {}) { self.name = name }
    static func connect() async throws -> Service { Service() }
}

struct Config { var retries = 0 }

final class OrderedFixtureTests: XCTestCase {
    var first: Service!
    var second: Service!
    var config: Config!
    var names: [String]!
    var events = 0

    override func setUp() {
        first = Service(name: "first")
        second = Service(name: first.name + "!") { self.events += 1 }
        config = .init()
        config.retries = 2
        names = []
    }

    func testBuiltInOrder() {
        names.append(second.name)
        XCTAssertEqual(names, ["first!"])
        XCTAssertEqual(config.retries, 2)
    }
}

final class AssertsBeforeAssigningTests: XCTestCase {
    private var first: Service!
    private var second: Service!

    override func setUpWithError() throws {
        first = Service()
        XCTAssertEqual(first.name, "service")
        second = try XCTUnwrap([first].first)
        XCTAssertNoThrow(try check(first))
    }

    func testSame() { XCTAssertIdentical(first, second) }

    private func check(_ service: Service) throws {}
}

final class AssignedInsideAnAssertionTests: XCTestCase {
    var data: Data!

    override func setUp() {
        XCTAssertNoThrow(data = try JSONEncoder().encode([1]))
    }

    func testHasData() { XCTAssertEqual(data.count, 3) }
}

final class BranchingTests: XCTestCase {
    var service: Service!
    var fallback: Service!

    override func setUp() {
        if CommandLine.argc > 0 {
            service = Service(name: "a")
        } else {
            service = Service(name: "b")
        }
        do {
            _ = try JSONEncoder().encode([1])
            fallback = Service()
        } catch {
            return XCTFail("\(error)")
        }
    }

    func testBranch() { XCTAssertEqual(service.name + fallback.name, "aservice") }
}

final class AsyncFixtureTests: XCTestCase {
    var service: Service!
    lazy var shout = service.name.uppercased()

    override func setUp() async throws {
        service = try await Service.connect()
    }

    func testConnected() { XCTAssertEqual(shout, "SERVICE") }
}

final class ConditionalHookTests: XCTestCase {
    var count = 0

    func testSetUpFromAConditionalMayStay() { XCTAssertEqual(count, 1) }

    #if os(Linux)
    override func setUp() { count += 1 }
    #else
    override func setUpWithError() throws { count = 1 }
    #endif
}

final class RepeatsSetUpTests: XCTestCase {
    var count = 0

    override func setUp() { count += 1 }
    override func tearDown() { count = 0 }

    func testResetsByHandMayStay() {
        tearDown()
        setUp()
        XCTAssertEqual(count, 1)
    }
}

final class HelperNamedLikeAHookTests: XCTestCase {
    var service: Service!

    override func setUp() { setUp(name: "default") }

    func testOwnOverload() {
        setUp(name: "other")
        XCTAssertEqual(service.name, "other")
    }

    private func setUp(name: String) { service = Service(name: name) }
}

final class NilOrderTests: XCTestCase {
    final class Resource {
        let onRelease: () -> Void
        init(onRelease: @escaping () -> Void) { self.onRelease = onRelease }
        deinit { onRelease() }
    }

    var resource: Resource!
    weak var watcher: Resource?
    var keeper: Resource?

    override func setUp() {
        resource = Resource {}
        watcher = resource
    }

    override func tearDown() {
        resource = nil
        XCTAssertNil(watcher)
    }

    func testIsReleased() {}
    func testIsKeptFails() { keeper = resource }
}

final class TearDownAfterAnErrorTests: XCTestCase {
    var steps: [String] = []

    override func tearDownWithError() throws {
        if steps.isEmpty { return }
        try XCTUnwrap(steps.first).forEach { XCTAssertTrue($0.isLetter) }
    }

    func testNothing() {}
    func testLetters() { steps = ["a"] }
    func testDigitsFails() { steps = ["1"] }

    func testLocalNamedLikeTheHook() {
        let tearDownWithError = "shadow"
        steps = [tearDownWithError]
    }
}
