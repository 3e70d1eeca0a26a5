import XCTest

final class Account {
    var owner = "Ada"

    static func sample() -> Account { Account() }
}

func greet(_ account: Account, with word: String) -> String { "\(word), \(account.owner)" }

final class Recorder {
    let limit = 10
    private(set) var lines: [String] = []
    func record(_ line: String) { lines.append(line) }
    func reset() { lines = [] }
}

enum Prices {
    static var currency = "EUR"
}

final class IndependentLoopTests: XCTestCase {
    var account: Account!
    let recorder = Recorder()
    var seen: [Int] = []

    override func setUp() {
        account = .sample()
    }

    func testRenames() {
        account.owner = "Bob"
        XCTAssertEqual(greet(account, with: "Hi"), "Hi, Bob")
    }

    func testEachFixtureIsOnlyPassed() {
        for word in ["Hi", "Bye"] {
            XCTAssertEqual(greet(account, with: word), "\(word), Ada")
        }
    }

    func testResetProvesNothing() {
        for line in ["a", "b"] {
            recorder.reset()
            recorder.record(line)
            XCTAssertEqual(recorder.lines, [line])
        }
    }

    func testEachListIsEmptiedFails() {
        for number in [1, 2] {
            seen.removeAll()
            seen.append(number)
            XCTAssertEqual(seen, [1])
        }
    }

    func testEachHelperAssignsFirst() {
        for currency in ["USD", "GBP"] {
            XCTAssertEqual(price(in: currency), "1 \(currency)")
        }
    }

    func testEachReturnsAfterAFailureFails() {
        for text in ["1", "x", "3"] {
            guard let number = Int(text) else {
                return XCTFail("Not a number")
            }
            XCTAssertGreaterThan(number, 0)
        }
    }

    func testEachBreaksAfterAFailureFails() {
        for number in [1, -2, 3] {
            if number < 0 {
                XCTFail("Negative")
                break
            }
            XCTAssertLessThan(number, 5)
        }
    }

    func testEachGuardBreaksAfterAFailureFails() {
        for text in ["1", "x"] {
            guard let number = Int(text) else {
                XCTFail("Not a number")
                break
            }
            XCTAssertLessThan(number, 5)
        }
    }

    func testEachLeavesAnInnerLoop() {
        for number in [2, 3] {
            var divisor = 0
            search: for candidate in 2...3 where number.isMultiple(of: candidate) {
                divisor = candidate
                break search
            }
            XCTAssertEqual(divisor, number)
        }
    }

    func testEachInnerLoopSharesTheOuterVariable() {
        for var total in [0, 10] {
            for step in [1, 2] {
                total += step
                XCTAssertEqual(total % 10, step * (step + 1) / 2)
            }
        }
    }

    func testRowsOfAnyTypeFails() {
        let values: [Any] = [1, "a", ["key": true]]
        for value in values {
            XCTAssertFalse(value is String)
        }
    }

    func testEachUsesAScratchName() {
        for suffix in [".txt", ".md"] {
            XCTAssertTrue((scratchName() + suffix).hasSuffix(suffix))
        }
    }

    private func price(in currency: String) -> String {
        Prices.currency = currency
        return "1 \(Prices.currency)"
    }

    private func scratchName(_ function: String = #function) -> String {
        "\(function)-\(UUID())"
    }
}

final class NamedLoopTests: XCTestCase {
    var label = ""

    override func setUp() {
        label = name
    }

    func testEachKeepsItsName() {
        for word in ["NamedLoopTests", "testEachKeepsItsName"] {
            XCTAssertTrue(label.contains(word))
            XCTAssertFalse(label.contains("word"))
        }
    }
}
