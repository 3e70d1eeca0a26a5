import XCTest

private enum Reply {
    case value(Int)
    case refusal(String)
}

private func fetch(_ reply: Reply, onValue: (Int) -> Void, onRefusal: (String) -> Void) {
    switch reply {
    case .value(let number): onValue(number)
    case .refusal(let why): onRefusal(why)
    }
}

final class FailTests: XCTestCase {
    func testBareFails() { XCTFail() }

    func testMessageFails() {
        let why = "no"
        XCTFail("because " + why)
    }

    func testReturnedFails() {
        guard case .value = Reply.refusal("busy") else { return XCTFail("refused") }
    }

    func testReturnedOnItsOwnLine() {
        guard case .value(let number) = Reply.value(1) else {
            return XCTFail("refused") // never here
        }
        XCTAssertEqual(number, 1)
    }

    func testReturnedFromACaseFails() {
        switch [Reply.refusal("busy")][0] {
        case .value: break
        case .refusal(let why): return XCTFail(why)
        }
    }

    func testReturnedAssertionFails() {
        if Bool("true") == true { return XCTAssertEqual(1 + 1, 3) }
    }

    func testAsAClosureBodyFails() {
        fetch(.refusal("busy"), onValue: { _ in }, onRefusal: { XCTFail($0) })
    }

    func testAsAStoredClosure() {
        let refuse = { (why: String) in XCTFail(why) }
        fetch(.value(1), onValue: { XCTAssertEqual($0, 1) }, onRefusal: refuse)
    }

    func testInsideMapFails() {
        Int("1").map { XCTFail("got \($0)") }
    }

    func testInATernaryFails() {
        let count = Int("1")
        count == 2 ? XCTAssertNotNil(count) : XCTFail("not two")
    }

    func testFalseLiteralFails() { XCTAssert(false, "unreachable") }
    func testTrueLiteralFails() { XCTAssertFalse(true) }
    func testTrueLiteral() { XCTAssertTrue(true) }

    func testInACatchFails() {
        do {
            _ = try JSONDecoder().decode(Int.self, from: Data())
        } catch {
            XCTFail(error.localizedDescription)
        }
    }

    func testExplicitPlaceFails() {
        XCTFail("here", file: #filePath, line: #line)
    }
}
