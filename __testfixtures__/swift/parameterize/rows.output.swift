import Foundation
import Testing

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

@MainActor @Suite(.serialized)
struct RowTests {
    private nonisolated static let eachRowsKnowTheirPlaceFailsCases = [
        row(1),
        row(-1),
    ] as [(Int, StaticString, UInt)]

    @Test(arguments: [Fruit.apple, .pear].map(\.rawValue))
    func eachRawValuesFails(name: String) {
        #expect(name.count == 4)
    }

    @Test(arguments: Fruit.all)
    func eachFlattened(fruit: Fruit) {
        #expect(Fruit(rawValue: fruit.rawValue) != nil)
    }

    @Test(arguments: Crate.allCases)
    func eachWrapped(crate: Crate) {
        #expect(!crate.fruit.rawValue.isEmpty)
    }

    @Test(arguments: Fruit.local)
    func eachChosenByPlatform(fruit: Fruit) {
        #expect(fruit != .plum)
    }

    @Test(arguments: [NSURLErrorTimedOut, NSURLErrorCannotFindHost])
    func eachSystemConstants(code: Int) {
        #expect(code < 0)
    }

    @Test(arguments: [NSError(domain: NSURLErrorDomain, code: 1), NSError(domain: NSPOSIXErrorDomain, code: 2)] as [NSError])
    func eachSystemValues(error: NSError) {
        #expect(error.code > 0)
    }

    @Test(arguments: [NSNumber(value: 1), NSNumber(value: 2.5)] as [NSNumber])
    func eachNumbers(number: NSNumber) {
        #expect(number.doubleValue > 0)
    }

    @Test(arguments: eachRowsKnowTheirPlaceFailsCases)
    func eachRowsKnowTheirPlaceFails(row: (Int, StaticString, UInt)) {
        #expect(row.0 > 0, sourceLocation: sourceLocationAt(file: row.1, line: row.2))
    }

    @Test func rowsAreNotSendableFails() {
        // Each starts at the root.
        let routes: [any Route] = [
            Home(),
            Away(path: "away"),
        ]
        for route in routes {
            #expect(route.path.hasPrefix("/"), "\(route)")
        }
    }

    @Test func rowsHoldClosures() {
        let steps: [((Int) -> Int, Int)] = [({ $0 + 1 }, 3), ({ $0 * 3 }, 6)]
        for (step, result) in steps where result > 0 {
            #expect(step(2) == result)
        }
    }

    private nonisolated static func row(_ number: Int, file: StaticString = #filePath, line: UInt = #line) -> (Int, StaticString, UInt) {
        (number, file, line)
    }
}

@MainActor @Suite(.serialized)
struct RipenessTests {
    @available(macOS 13, iOS 16, *)
    struct Row {
        let ripeness: Ripeness
        var line: UInt = #line
    }

    @available(macOS 13, iOS 16, *)
    private nonisolated static let eachNewTypeInALocalRowFailsCases = [Row(ripeness: .green), Row(ripeness: .ripe)] as [Row]

    @available(macOS 13, iOS 16, *)
    @Test(arguments: [Ripeness.green, .ripe] as [Ripeness])
    func eachNewType(ripeness: Ripeness) {
        #expect(!"\(ripeness)".isEmpty)
    }

    @available(macOS 13, iOS 16, *)
    @Test(arguments: eachNewTypeInALocalRowFailsCases)
    func eachNewTypeInALocalRowFails(row: Row) {
        #expect(row.ripeness == .ripe)
    }
}
