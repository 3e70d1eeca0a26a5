import XCTest

enum Journal { static var lines: [String] = [] }

final class PerPlatformTests: XCTestCase {
    var drives: [String] = []

    #if !os(Windows)
    override func setUpWithError() throws { drives = ["/"] }
    override func tearDown() { XCTAssertEqual(drives, ["/"]) }
    #endif

    #if os(WASI)
    override func setUp() { drives = [] }
    #endif

    func testHasARoot() { XCTAssertEqual(drives.count, 1) }
    func testLeavesAMountFails() { drives.append("/mnt") }
}

final class StartOverTests: XCTestCase {
    var basket: [Int]!

    override class func setUp() { Journal.lines = ["open"] }
    override func setUp() { basket = [] }
    override func tearDown() { basket = nil }

    func testEmptiesTheBasket() {
        basket.append(1)
        tearDown()
        XCTAssertNil(basket)
        self.setUp()
        XCTAssertEqual(basket, [])
    }

    func testReopens() {
        Journal.lines = []
        Self.setUp()
        XCTAssertEqual(Journal.lines, ["open"])
    }
}
