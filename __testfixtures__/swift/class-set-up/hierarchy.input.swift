import XCTest

class PreparedTestCase: XCTestCase {
    class func prepare() {}

    override class func setUp() {
        super.setUp()
        prepare()
    }
}

final class FirstTests: PreparedTestCase {
    static var preparations = 0

    override class func prepare() { preparations += 1 }

    override func setUp() { XCTAssertEqual(Self.preparations, 1) }

    func testOnce() { XCTAssertEqual(Self.preparations, 1) }
    func testTwiceFails() { XCTAssertEqual(Self.preparations, 2) }
}

final class SecondTests: PreparedTestCase {
    static var steps: [String] = []

    override class func prepare() { steps.append("base") }

    override static func setUp() {
        super.setUp()
        steps.append("own")
    }

    func testBothRan() { XCTAssertEqual(Self.steps, ["base", "own"]) }
    func testStillOnce() { XCTAssertEqual(Self.steps.count, 2) }
}
