import XCTest

private enum Secret: CaseIterable { case one, two }

final class Box {
    var items: [Int] = []
    func put(_ item: Int) { items.append(item) }
}

enum Nothing: CaseIterable {}

final class RemainingLoopTests: XCTestCase {
    let box = Box()
    let sizes = [1, 2]
    static let none: [Int] = []

    func testCarriesALocal() {
        var sum = 0
        for number in [1, 2] {
            sum += number
            XCTAssertEqual(sum, number * (number + 1) / 2)
        }
    }

    func testCarriesAFixture() {
        for number in [1, 2] {
            box.put(number)
            XCTAssertEqual(box.items.count, number)
        }
    }

    func testCarriesThroughAHelper() {
        for number in [1, 2] { XCTAssertEqual(store(number), number) }
    }

    func testCarriesALocalObject() {
        let local = Box()
        for number in [1, 2] {
            local.put(number)
            XCTAssertEqual(local.items.count, number)
        }
    }

    func testBreaks() {
        for number in [1, 2, 3] {
            if number == 2 { break }
            XCTAssertEqual(number, 1)
        }
    }

    func testReturns() {
        for number in [1, 2, 3] {
            guard number != 2 else { return }
            XCTAssertEqual(number, 1)
        }
    }

    func testNeedsTheInstance() {
        for size in sizes { XCTAssertGreaterThan(size, 0) }
    }

    func testEmptyTable() {
        for number in Self.none { XCTFail("\(number)") }
    }

    func testEmptyRange() {
        for number in 0..<0 { XCTFail("\(number)") }
    }

    func testNoCases() {
        for nothing in Nothing.allCases { XCTAssertNotNil(Optional(nothing)) }
    }

    func testDuplicates() {
        for number in [1, 0x1, 2] { XCTAssertGreaterThan(number, 0) }
    }

    func testTooMany() {
        for number in 0..<100_000 { XCTAssertGreaterThanOrEqual(number, 0) }
    }

    func testNotSendable() {
        for one in [Box(), Box()] { XCTAssertEqual(one.items, []) }
    }

    func testNotVisible() {
        for secret in Secret.allCases { XCTAssertTrue(Secret.allCases.contains(secret)) }
    }

    func testMixedTypes() {
        for value in [1, "a"] as [Any] { XCTAssertFalse("\(value)".isEmpty) }
    }

    func testRepeats() {
        for _ in 0..<3 { XCTAssertLessThan(Int.random(in: 0..<5), 5) }
    }

    func testInnerDependsOnOuter() {
        for limit in [1, 2] {
            for number in 0..<limit { XCTAssertLessThan(number, limit) }
            if limit == 2 { return }
        }
    }

    private func store(_ number: Int) -> Int {
        box.put(number)
        return box.items.count
    }
}
