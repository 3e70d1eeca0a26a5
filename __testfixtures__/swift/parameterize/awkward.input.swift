import XCTest

struct Sample {
    let text: String
    let count: Int
}

enum Tally {
    static var total = 0
    static func add(_ number: Int) -> Int {
        total += number
        return total
    }
}

private let privateSizes = [1, 2]
let sharedSizes = [1, 2]

final class AwkwardLoopTests: XCTestCase {
    private static let hidden = [1, 2]
    let limit = 9

    func testEachStructs() {
        let samples = [Sample(text: "a", count: 1), Sample(text: "bb", count: 2)]
        for sample in samples { XCTAssertEqual(sample.text.count, sample.count) }
    }

    func testEachLabelledTuple() {
        let rows = [(text: "a", count: 1), (text: "bb", count: 2)]
        for row in rows { XCTAssertEqual(row.text.count, row.count) }
    }

    func testIgnoresAField() {
        for (text, _) in [("a", 1), ("b", 2)] { XCTAssertEqual(text.count, 1) }
    }

    func testEachTupleWithForEach() throws {
        try [("1", 1), ("2", 2)].forEach { text, number in
            XCTAssertEqual(try XCTUnwrap(Int(text)), number)
        }
    }

    func testEachOptional() {
        for text in ["a", nil] { XCTAssertNotEqual(text, "b") }
    }

    func testEachCharacter() {
        let letters: [Character] = ["a", "b"]
        for letter in letters { XCTAssertTrue(letter.isLetter) }
    }

    func testEachList() {
        for list in [[], [1], [2, 1]] { XCTAssertEqual(list.sorted().count, list.count) }
    }

    func testEachReadingAConstantFixture() {
        for number in -1...1 { XCTAssertLessThan(number, limit) }
    }

    func testEachInASwitch() {
        for number in [1, 2] {
            switch number {
            case 1: break
            default: continue
            }
            XCTAssertEqual(number, 1)
        }
    }

    func testLabelledLoop() {
        rows: for row in [1, 2] {
            for column in 0...row {
                if column == 1 { continue rows }
                XCTAssertEqual(column, 0)
            }
        }
    }

    func testEachGuardFails() {
        for text in ["1", "x"] {
            guard let number = Int(text) else {
                XCTFail(text)
                continue
            }
            XCTAssertEqual(number, 1)
        }
    }

    func testEachShadowedVariable() {
        for number in [1, 2] {
            let number = number * 2
            XCTAssertTrue(number.isMultiple(of: 2))
        }
    }

    func testEachSkips() throws {
        try XCTSkipIf(CommandLine.argc > 0)
        for number in [1, 2] { XCTAssertEqual(number, 0) }
    }

    func testStaticStateCarries() {
        for number in [1, 2] { XCTAssertEqual(Tally.add(number), number * (number + 1) / 2) }
    }

    func testEachUnevenZip() {
        for (left, right) in zip([1, 2, 3], [1, 2]) { XCTAssertEqual(left, right) }
    }

    func testEachMutableVariable() {
        for var number in [1, 2] {
            number += 1
            XCTAssertGreaterThan(number, 1)
        }
    }

    func testPatternFilters() {
        for case let number? in [1, nil] { XCTAssertEqual(number, 1) }
    }

    func testEachEnumerated() {
        for (index, number) in [0, 1].enumerated() { XCTAssertEqual(index, number) }
    }

    func testEachDictionary() {
        for (text, count) in ["a": 1, "bb": 2] { XCTAssertEqual(text.count, count) }
    }

    func testEachStride() {
        for number in stride(from: 0, to: 6, by: 2) { XCTAssertEqual(number % 2, 0) }
    }

    func testEachPrivateTables() {
        for size in privateSizes {
            for other in Self.hidden { XCTAssertGreaterThan(size * other, 0) }
        }
    }

    func testEachGlobalTable() {
        for size in sharedSizes { XCTAssertGreaterThan(size, 0) }
    }

    func testEachInterpolated() {
        for text in ["\(Int.max)", "\(Int.min)"] { XCTAssertNotNil(Int(text)) }
    }

    func testEachTableIsAlsoReadInside() {
        let sizes = [1, 2]
        for size in sizes { XCTAssertTrue(sizes.contains(size)) }
    }

    func testEachLocalConstantInTheTable() {
        let base = 10
        for size in [base, base + 1] { XCTAssertGreaterThanOrEqual(size, base) }
    }

    func testTypesAsValues() {
        for type in [Int.self, String.self] as [Any.Type] { XCTAssertFalse("\(type)".isEmpty) }
    }

    func testEachNotANumber() {
        for value in [Double.nan, .infinity] { XCTAssertFalse(value.isFinite) }
    }

    func testClosuresInTheTable() {
        let rows: [(Int, (Int) -> Int)] = [(1, { $0 + 1 }), (2, { $0 })]
        for (input, transform) in rows { XCTAssertEqual(transform(input), 2) }
    }
}
