import XCTest

protocol Auditing {
    func audit(_ cents: Int, file: StaticString, line: UInt)
}

protocol Balancing {
    func balance(_ cents: Int, line: UInt)
}

extension Balancing {
    func balance(_ cents: Int, line: UInt = #line) { XCTAssertEqual(cents, 0, line: line) }
}

class Clerk {
    func count(_ coins: Int, line: UInt = #line) { XCTAssertGreaterThan(coins, 0, line: line) }
}

final class StrictClerk: Clerk {
    override func count(_ coins: Int, line: UInt = #line) { XCTAssertGreaterThan(coins, 9, line: line) }
}

func round(_ cents: Int, line: UInt = #line) { XCTAssertEqual(cents % 5, 0, line: line) }

func round(_ cents: Int, file: StaticString, line: UInt) { XCTAssertEqual(cents % 10, 0, file: file, line: line) }

final class LedgerTests: XCTestCase, Balancing {
    func audit(_ cents: Int, file: StaticString = #filePath, line: UInt = #line) {
        XCTAssertLessThan(cents, 100, file: file, line: line)
    }

    func settle(_ cents: Int, file: StaticString = #filePath, line: UInt = #line) {
        XCTAssertEqual(cents, 0, file: (file), line: line)
    }

    func testAuditsPasses() {
        audit(5)
        balance(0)
        settle(0)
        round(5)
    }

    func testCountsFails() { StrictClerk().count(3) }
    func testRoundsFails() { round(5, file: #filePath, line: #line) }
}

extension LedgerTests: Auditing {}
