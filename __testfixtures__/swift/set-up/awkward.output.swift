import Foundation
import Testing

final class Service {
    let name: String
    init(name: String = "service", onEvent: @escaping () -> Void = {}) { self.name = name }
    static func connect() async throws -> Service { Service() }
}

struct Config { var retries = 0 }

@Suite(.serialized)
final class OrderedFixtureTests {
    let first: Service
    var second: Service!
    var config: Config!
    var names: [String]!
    var events = 0

    @MainActor init() async {
        await SharedStateLock.acquire()
        first = Service(name: "first")
        second = Service(name: first.name + "!") { self.events += 1 }
        config = .init()
        config.retries = 2
        names = []
    }

    @MainActor @Test func builtInOrder() {
        defer { SharedStateLock.release() }
        names.append(second.name)
        #expect(names == ["first!"])
        #expect(config.retries == 2)
    }
}

@MainActor @Suite(.serialized)
struct AssertsBeforeAssigningTests {
    private var first: Service!
    private var second: Service!

    private let suiteTurn: SuiteTurn

    init() async throws {
        suiteTurn = await SuiteTurn()
        first = Service()
        #expect(first.name == "service")
        second = try #require([first].first)
        #expect(throws: Never.self) { try check(first) }
    }

    @Test func same() { #expect(first === second) }

    private func check(_ service: Service) throws {}
}

@MainActor @Suite(.serialized)
struct AssignedInsideAnAssertionTests {
    var data: Data!

    private let suiteTurn: SuiteTurn

    init() async {
        suiteTurn = await SuiteTurn()
        #expect(throws: Never.self) { data = try JSONEncoder().encode([1]) }
    }

    @Test func hasData() { #expect(data.count == 3) }
}

@MainActor @Suite(.serialized)
struct BranchingTests {
    var service: Service!
    var fallback: Service!

    private let suiteTurn: SuiteTurn

    init() async {
        suiteTurn = await SuiteTurn()
        if CommandLine.argc > 0 {
            service = Service(name: "a")
        } else {
            service = Service(name: "b")
        }
        do {
            _ = try JSONEncoder().encode([1])
            fallback = Service()
        } catch {
            Issue.record("\(error)")
            return
        }
    }

    @Test func branch() { #expect(service.name + fallback.name == "aservice") }
}

@Suite(.serialized)
final class AsyncFixtureTests {
    let service: Service
    lazy var shout = service.name.uppercased()

    private let suiteTurn: SuiteTurn

    init() async throws {
        suiteTurn = await SuiteTurn()
        service = try await Service.connect()
    }

    @MainActor @Test func connected() { #expect(shout == "SERVICE") }
}

@MainActor @Suite(.serialized)
final class ConditionalHookTests {
    var count = 0

    private let suiteTurn: SuiteTurn

    init() async throws {
        suiteTurn = await SuiteTurn()
        #if !os(Linux)
        try setUpWithError()
        #endif
        #if os(Linux)
        setUp()
        #endif
    }

    @Test func setUpFromAConditionalMayStay() { #expect(count == 1) }

    #if os(Linux)
    func setUp() { count += 1 }
    #else
    func setUpWithError() throws { count = 1 }
    #endif
}

@MainActor @Suite(.serialized)
final class RepeatsSetUpTests {
    var count = 0

    private let suiteTurn: SuiteTurn

    init() async {
        suiteTurn = await SuiteTurn()
        setUp()
    }

    func setUp() { count += 1 }
    func tearDown() { count = 0 }

    @Test func resetsByHandMayStay() {
        defer { tearDown() }
        tearDown()
        setUp()
        #expect(count == 1)
    }
}

@MainActor @Suite(.serialized)
final class HelperNamedLikeAHookTests {
    var service: Service!

    private let suiteTurn: SuiteTurn

    init() async {
        suiteTurn = await SuiteTurn()
        setUp(name: "default")
    }

    @Test func ownOverload() {
        setUp(name: "other")
        #expect(service.name == "other")
    }

    private func setUp(name: String) { service = Service(name: name) }
}

@Suite(.serialized)
final class NilOrderTests {
    final class Resource {
        let onRelease: () -> Void
        init(onRelease: @escaping () -> Void) { self.onRelease = onRelease }
        deinit { onRelease() }
    }

    var resource: Resource!
    weak var watcher: Resource?
    var keeper: Resource?

    private let suiteTurn: SuiteTurn

    @MainActor init() async {
        suiteTurn = await SuiteTurn()
        resource = Resource {}
        watcher = resource
    }

    func tearDown() {
        resource = nil
        #expect(watcher == nil)
    }

    @MainActor @Test func isReleased() {
        tearDown()
    }
    @MainActor @Test func isKeptFails() {
        defer { tearDown() }
        keeper = resource
    }
}

@MainActor @Suite(.serialized)
final class TearDownAfterAnErrorTests {
    var steps: [String] = []

    private let suiteTurn: SuiteTurn

    init() async {
        suiteTurn = await SuiteTurn()
    }

    func tearDownWithError() throws {
        if steps.isEmpty { return }
        try #require(steps.first).forEach { #expect($0.isLetter) }
    }

    @Test func nothing() {
        do { try tearDownWithError() } catch { Issue.record(error) }
    }
    @Test func letters() {
        defer { do { try tearDownWithError() } catch { Issue.record(error) } }
        steps = ["a"]
    }
    @Test func digitsFails() {
        defer { do { try tearDownWithError() } catch { Issue.record(error) } }
        steps = ["1"]
    }

    @Test func localNamedLikeTheHook() {
        defer { do { try tearDownWithError() } catch { Issue.record(error) } }
        let tearDownWithError = "shadow"
        steps = [tearDownWithError]
    }
}
