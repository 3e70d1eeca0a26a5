import Foundation
import Testing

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

@MainActor @Suite(.serialized)
struct AwkwardLoopTests {
    private nonisolated static let hidden = [1, 2]
    let limit = 9

    private nonisolated static let eachInterpolatedCases = ["\(Int.max)", "\(Int.min)"]

    private nonisolated static let sizes = [1, 2]

    private nonisolated static let base = 10

    @Test(arguments: [Sample(text: "a", count: 1), Sample(text: "bb", count: 2)] as [Sample])
    func eachStructs(sample: Sample) {
        #expect(sample.text.count == sample.count)
    }

    @Test(arguments: [(text: "a", count: 1), (text: "bb", count: 2)] as [(text: String, count: Int)])
    func eachLabelledTuple(text: String, count: Int) {
        #expect(text.count == count)
    }

    @Test func ignoresAField() {
        for (text, _) in [("a", 1), ("b", 2)] { #expect(text.count == 1) }
    }

    @Test(arguments: [("1", 1), ("2", 2)] as [(String, Int)])
    func eachTupleWithForEach(text: String, number: Int) throws {
        #expect(try #require(Int(text)) == number)
    }

    @Test(arguments: ["a", nil] as [String?])
    func eachOptional(text: String?) {
        #expect(text != "b")
    }

    @Test(arguments: ["a", "b"] as [Character])
    func eachCharacter(letter: Character) {
        #expect(letter.isLetter)
    }

    @Test(arguments: [[], [1], [2, 1]] as [[Int]])
    func eachList(list: [Int]) {
        #expect(list.sorted().count == list.count)
    }

    @Test(arguments: -1...1)
    func eachReadingAConstantFixture(number: Int) {
        #expect(number < limit)
    }

    @Test(arguments: [1, 2])
    func eachInASwitch(number: Int) {
        switch number {
        case 1: break
        default: return
        }
        #expect(number == 1)
    }

    @Test func labelledLoop() {
        rows: for row in [1, 2] {
            for column in 0...row {
                if column == 1 { continue rows }
                #expect(column == 0)
            }
        }
    }

    @Test(arguments: ["1", "x"])
    func eachGuardFails(text: String) {
        guard let number = Int(text) else {
            Issue.record("\(text)")
            return
        }
        #expect(number == 1)
    }

    @Test(arguments: [1, 2])
    func eachShadowedVariable(number: Int) {
        let number = number * 2
        #expect(number.isMultiple(of: 2))
    }

    @Test(.disabled(if: CommandLine.argc > 0), arguments: [1, 2])
    func eachSkips(number: Int) throws {
        #expect(number == 0)
    }

    @Test func staticStateCarries() {
        for number in [1, 2] { #expect(Tally.add(number) == number * (number + 1) / 2) }
    }

    @Test(arguments: zip([1, 2, 3], [1, 2]))
    func eachUnevenZip(left: Int, right: Int) {
        #expect(left == right)
    }

    @Test(arguments: [1, 2])
    func eachMutableVariable(number: Int) {
        var number = number
        number += 1
        #expect(number > 1)
    }

    @Test func patternFilters() {
        for case let number? in [1, nil] { #expect(number == 1) }
    }

    @Test(arguments: Array([0, 1].enumerated()))
    func eachEnumerated(index: Int, number: Int) {
        #expect(index == number)
    }

    @Test(arguments: ["a": 1, "bb": 2] as [String: Int])
    func eachDictionary(text: String, count: Int) {
        #expect(text.count == count)
    }

    @Test(arguments: Array(stride(from: 0, to: 6, by: 2)))
    func eachStride(number: Int) {
        #expect(number % 2 == 0)
    }

    @Test(arguments: privateSizes, hidden)
    func eachPrivateTables(size: Int, other: Int) {
        #expect(size * other > 0)
    }

    @Test(arguments: sharedSizes)
    func eachGlobalTable(size: Int) {
        #expect(size > 0)
    }

    @Test(arguments: eachInterpolatedCases)
    func eachInterpolated(text: String) {
        #expect(Int(text) != nil)
    }

    @Test(arguments: sizes)
    func eachTableIsAlsoReadInside(size: Int) {
        #expect(Self.sizes.contains(size))
    }

    @Test(arguments: [base, base + 1])
    func eachLocalConstantInTheTable(size: Int) {
        #expect(size >= Self.base)
    }

    @Test func typesAsValues() {
        for type in [Int.self, String.self] as [Any.Type] { #expect(!"\(type)".isEmpty) }
    }

    @Test(arguments: [Double.nan, .infinity])
    func eachNotANumber(value: Double) {
        #expect(!value.isFinite)
    }

    @Test func closuresInTheTable() {
        let rows: [(Int, (Int) -> Int)] = [(1, { $0 + 1 }), (2, { $0 })]
        for (input, transform) in rows { #expect(transform(input) == 2) }
    }
}
