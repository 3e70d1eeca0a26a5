import XCTest

enum Planet: String, CaseIterable { case mars, venus }

func double(_ number: Int) -> Int { number * 2 }

final class LoopTests: XCTestCase {
    static let table: [(input: Int, output: Int)] = [(1, 2), (2, 4)]

    func testEachLiteral() {
        for word in ["a", "bb"] {
            XCTAssertFalse(word.isEmpty)
        }
    }

    func testEachLiteralFails() {
        for number in [1, 2, 3] { XCTAssertLessThan(number, 3) }
    }

    func testEachInARange() throws {
        // Small numbers only.
        for number in 1...4 {
            let text = try XCTUnwrap(Optional(String(number)))
            XCTAssertEqual(Int(text), number)
        }
    }

    func testEachCase() {
        for planet in Planet.allCases {
            XCTAssertEqual(Planet(rawValue: planet.rawValue), planet)
        }
    }

    func testEachWithForEach() {
        [1, 2].forEach { number in
            guard number > 1 else { return }
            XCTAssertEqual(double(number), 4)
        }
    }

    func testEachWithShorthand() {
        Planet.allCases.forEach { XCTAssertTrue($0.rawValue.allSatisfy { $0.isLowercase }) }
    }

    func testEachPair() {
        for (input, output) in zip([1, 2], [2, 4]) {
            XCTAssertEqual(double(input), output)
        }
    }

    func testEachLocalRow() {
        let rows: [(text: String, count: UInt8?)] = [
            ("1", 1), // the usual
            ("x", nil),
        ]
        for row in rows {
            XCTAssertEqual(UInt8(row.text), row.count)
        }
    }

    func testEachTriple() {
        let rows = [(1, 2, 3), (2, 2, 4)]
        for (left, right, sum) in rows {
            XCTAssertEqual(left + right, sum)
        }
    }

    func testEachStaticRow() {
        for (input, output) in Self.table {
            XCTAssertEqual(double(input), output)
        }
    }

    func testEachTypedElement() {
        for byte: UInt8 in [254, 255] {
            XCTAssertLessThan(byte &+ 2, 2)
        }
    }

    func testEachImplicitMember() {
        let planets: [Planet] = [.mars, .venus]
        for planet in planets { XCTAssertNotEqual(planet.rawValue, "") }
    }

    func testEachWhere() {
        for number in 0..<6 where number.isMultiple(of: 2) {
            if number == 4 { continue }
            for other in 0..<3 {
                if other == 0 { continue }
                XCTAssertLessThan(number * other, 5)
            }
        }
    }

    func testEachCombination() {
        for base in [2, 10] {
            for number in [0, 7] {
                XCTAssertEqual(Int(String(number, radix: base), radix: base), number)
            }
        }
    }

    func testEachAwaits() async throws {
        for delay: UInt64 in [1, 2] {
            try await Task.sleep(nanoseconds: delay)
        }
    }

    func testEachMixedNumber() {
        for ratio in [1, 0.5, -2] { XCTAssertNotEqual(ratio, 0) }
    }
}
