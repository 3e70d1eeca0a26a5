import XCTest

enum Fruit: String, CaseIterable {
    case apple, pear, plum

    static let soft: [Fruit] = [.pear, .plum]
    static let hard: [Fruit] = [.apple]
    static let all: [Fruit] = [soft, hard].flatMap { $0 }

    static var local: [Fruit] {
        #if os(Linux)
        return [.apple, .pear]
        #else
        return [.pear]
        #endif
    }
}

struct Crate: CaseIterable {
    let fruit: Fruit
    static var allCases: [Crate] { Fruit.allCases.map { Crate(fruit: $0) } }
}

protocol Route { var path: String { get } }
struct Home: Route { let path = "/" }
struct Away: Route { let path: String }

@available(macOS 13, iOS 16, *)
enum Ripeness { case green, ripe }

final class RowTests: XCTestCase {
    func testEachRawValuesFails() {
        for name in [Fruit.apple, .pear].map(\.rawValue) {
            XCTAssertEqual(name.count, 4)
        }
    }

    func testEachFlattened() {
        for fruit in Fruit.all {
            XCTAssertNotNil(Fruit(rawValue: fruit.rawValue))
        }
    }

    func testEachWrapped() {
        for crate in Crate.allCases {
            XCTAssertFalse(crate.fruit.rawValue.isEmpty)
        }
    }

    func testEachChosenByPlatform() {
        for fruit in Fruit.local {
            XCTAssertNotEqual(fruit, .plum)
        }
    }

    func testEachSystemConstants() {
        for code in [NSURLErrorTimedOut, NSURLErrorCannotFindHost] {
            XCTAssertLessThan(code, 0)
        }
    }

    func testEachSystemValues() {
        for error in [NSError(domain: NSURLErrorDomain, code: 1), NSError(domain: NSPOSIXErrorDomain, code: 2)] {
            XCTAssertGreaterThan(error.code, 0)
        }
    }

    func testEachNumbers() {
        let numbers: [NSNumber] = [NSNumber(value: 1), NSNumber(value: 2.5)]
        for number in numbers {
            XCTAssertGreaterThan(number.doubleValue, 0)
        }
    }

    func testEachRowsKnowTheirPlaceFails() {
        let rows = [
            row(1),
            row(-1),
        ]
        for row in rows {
            XCTAssertGreaterThan(row.0, 0, file: row.1, line: row.2)
        }
    }

    func testRowsAreNotSendableFails() {
        // Each starts at the root.
        let routes: [any Route] = [
            Home(),
            Away(path: "away"),
        ]
        for route in routes {
            XCTAssertTrue(route.path.hasPrefix("/"), "\(route)")
        }
    }

    func testRowsHoldClosures() {
        let steps: [((Int) -> Int, Int)] = [({ $0 + 1 }, 3), ({ $0 * 3 }, 6)]
        for (step, result) in steps where result > 0 {
            XCTAssertEqual(step(2), result)
        }
    }

    private func row(_ number: Int, file: StaticString = #filePath, line: UInt = #line) -> (Int, StaticString, UInt) {
        (number, file, line)
    }
}

@available(macOS 13, iOS 16, *)
final class RipenessTests: XCTestCase {
    func testEachNewType() {
        for ripeness in [Ripeness.green, .ripe] {
            XCTAssertFalse("\(ripeness)".isEmpty)
        }
    }

    func testEachNewTypeInALocalRowFails() {
        struct Row {
            let ripeness: Ripeness
            var line: UInt = #line
        }
        for row in [Row(ripeness: .green), Row(ripeness: .ripe)] {
            XCTAssertEqual(row.ripeness, .ripe)
        }
    }
}
