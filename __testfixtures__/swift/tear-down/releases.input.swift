import XCTest

final class Pool { var loans = 0 }

final class Loan {
    unowned let pool: Pool
    init(from pool: Pool) {
        self.pool = pool
        pool.loans += 1
    }
    deinit { pool.loans -= 1 }
}

protocol Surface: AnyObject {}
final class Canvas: Surface { deinit { dispatchPrecondition(condition: .onQueue(.main)) } }
struct Easel { let surfaces: [any Surface] = [Canvas()] }

final class OrderedReleaseTests: XCTestCase {
    var pool: Pool!
    var loan: Loan!

    override func setUp() {
        pool = Pool()
        loan = Loan(from: pool)
    }

    override func tearDown() {
        loan = nil
        pool = nil
    }

    func testLendsTwiceFails() { XCTAssertEqual(pool.loans, 2) }
}

final class OwnedDeinitTests: XCTestCase {
    var easel: Easel!

    override func setUp() { easel = Easel() }
    override func tearDown() { easel = nil }

    func testHasASurface() async { XCTAssertEqual(easel.surfaces.count, 1) }
}

final class NeverReleasedTests: XCTestCase {
    let canvas = Canvas()

    func testLeavesItAlone() async { XCTAssertFalse(canvas === Pool()) }
}

final class UnnoticedReleaseTests: XCTestCase {
    var pool: Pool!

    override func setUp() { pool = Pool() }
    override func tearDown() { pool = nil }

    func testStartsFull() { XCTAssertEqual(pool.loans, 0) }
}
