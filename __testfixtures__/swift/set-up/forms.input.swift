import XCTest

final class Store {
    var rows: [String]
    init(rows: [String] = []) { self.rows = rows }
    static func open(_ name: String) throws -> Store {
        guard name != "" else { throw CancellationError() }
        return Store()
    }
}

final class ThreeFormsTests: XCTestCase {
    var order: [String] = []

    override func setUp() {
        super.setUp()
        let step = "plain"
        order.append(step)
    }

    override func setUpWithError() throws {
        try super.setUpWithError()
        let step = "throwing"
        order.append(step)
    }

    override func setUp() async throws {
        try await super.setUp()
        order.append("async")
    }

    func testOrder() { XCTAssertEqual(order, ["async", "throwing", "plain"]) }
}

final class EarlyReturnTests: XCTestCase {
    var steps = 0

    override func setUpWithError() throws {
        guard steps > 0 else { return }
        steps = 10
    }

    override func setUp() { steps += 1 }

    func testLaterHookStillRuns() { XCTAssertEqual(steps, 1) }
}

final class ObserverTests: XCTestCase {
    var changes = 0
    var level = 0 {
        didSet { changes += 1 }
    }

    override func setUp() { level = 3 }

    func testObserverRan() { XCTAssertEqual(changes, 1) }
}

final class EarlyMethodTests: XCTestCase {
    var store: Store!
    var copy: Store!

    override func setUp() {
        store = makeStore()
        copy = Store(rows: store.rows)
    }

    func testBuiltByAMethod() { XCTAssertEqual(copy.rows, ["seed"]) }

    private func makeStore() -> Store { Store(rows: ["seed"]) }
}

final class EscapingSelfTests: XCTestCase {
    var calls = 0
    var action: (() -> Void)!

    override func setUp() {
        action = { self.calls += 1 }
    }

    func testClosureSeesTheInstance() {
        action()
        XCTAssertEqual(calls, 1)
    }
}

final class ThrowingSetUpTests: XCTestCase {
    var store: Store!

    override func setUpWithError() throws { store = try Store.open("") }

    func testNeverRunsFails() { XCTAssertNotNil(store) }
}

final class AssertingSetUpTests: XCTestCase {
    let store = Store()

    override func setUp() {
        XCTAssertEqual(try Store.open("a").rows, ["seed"])
    }

    func testInheritsTheFailureFails() {}
}

final class TemplateTests: XCTestCase {
    override func setUpWithError() throws {
        // Put setup code here.
    }

    override func tearDown() {
        super.tearDown()
    }

    func testExample() { XCTAssertEqual(Store().rows, []) }
}

final class ClassSetUpTests: XCTestCase {
    static var runs = 0
    static var shared: Store!

    override class func setUp() {
        super.setUp()
        runs += 1
        shared = Store(rows: ["once"])
    }

    func testFirst() { XCTAssertEqual(Self.runs, 1) }
    func testSecond() { XCTAssertEqual(ClassSetUpTests.shared.rows.count, Self.runs) }
}
