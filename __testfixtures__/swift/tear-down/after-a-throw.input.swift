import XCTest

enum Pool {
    static var borrowed = 0
}

final class PoolTests: XCTestCase {
    var again: (() -> Void)?

    override func setUp() { Pool.borrowed += 1 }
    override func tearDown() { Pool.borrowed -= 1 }

    func testAThrowFails() throws { throw CancellationError() }

    func testBRetainsItself() {
        again = { self.again = nil }
        XCTAssertEqual(Pool.borrowed, 1)
    }

    func testCSeesOneLoan() { XCTAssertEqual(Pool.borrowed, 1) }
}

final class FailingSetUpTests: XCTestCase {
    override func setUpWithError() throws {
        Pool.borrowed += 1
        throw CancellationError()
    }

    override func tearDown() { Pool.borrowed -= 1 }

    func testNeverRunsFails() {}
}
