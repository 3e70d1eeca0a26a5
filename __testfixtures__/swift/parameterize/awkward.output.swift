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

@Suite(.serialized)
struct AwkwardLoopTests {
    private static let hidden = [1, 2]
    let limit = 9

    @MainActor @Test(arguments: [Sample(text: "a", count: 1), Sample(text: "bb", count: 2)])
    func structsMayStay(sample: Sample) {
        #expect(sample.text.count == sample.count)
    }

    @MainActor @Test(arguments: [(text: "a", count: 1), (text: "bb", count: 2)])
    func eachLabelledTuple(row: (text: String, count: Int)) {
        #expect(row.text.count == row.count)
    }

    @MainActor @Test(arguments: [("a", 1), ("b", 2)])
    func eachIgnoringAField(text: String, _: Int) {
        #expect(text.count == 1)
    }

    @MainActor @Test(arguments: [("1", 1), ("2", 2)])
    func eachTupleWithForEach(text: String, number: Int) throws {
        #expect(try #require(Int(text)) == number)
    }

    @MainActor @Test(arguments: ["a", nil] as [String?])
    func eachOptional(text: String?) {
        #expect(text != "b")
    }

    @MainActor @Test(arguments: ["a", "b"] as [Character])
    func eachCharacter(letter: Character) {
        #expect(letter.isLetter)
    }

    @MainActor @Test(arguments: [[], [1], [2, 1]])
    func eachList(list: [Int]) {
        #expect(list.sorted().count == list.count)
    }

    @MainActor @Test(arguments: -1...1)
    func eachReadingAConstantFixture(number: Int) {
        #expect(number < limit)
    }

    @MainActor @Test(arguments: [1, 2])
    func eachInASwitch(number: Int) {
        switch number {
        case 1: break
        default: return
        }
        #expect(number == 1)
    }

    @MainActor @Test func labelledLoopMayStay() {
        rows: for row in [1, 2] {
            for column in 0...row {
                if column == 1 { continue rows }
                #expect(column == 0)
            }
        }
    }

    @MainActor @Test(arguments: ["1", "x"])
    func eachGuardFails(text: String) {
        guard let number = Int(text) else {
            Issue.record("\(text)")
            return
        }
        #expect(number == 1)
    }

    @MainActor @Test(arguments: [1, 2])
    func eachShadowedVariable(number: Int) {
        let number = number * 2
        #expect(number.isMultiple(of: 2))
    }

    @MainActor @Test(.disabled(if: CommandLine.argc > 0), arguments: [1, 2])
    func eachSkips(number: Int) throws {
        #expect(number == 0)
    }

    @MainActor @Test func staticStateCarries() {
        for number in [1, 2] { #expect(Tally.add(number) == number * (number + 1) / 2) }
    }

    @MainActor @Test(arguments: zip([1, 2, 3], [1, 2]))
    func unevenZipMayStay(left: Int, right: Int) {
        #expect(left == right)
    }

    @MainActor @Test func mutableVariableMayStay() {
        for var number in [1, 2] {
            number += 1
            #expect(number > 1)
        }
    }

    @MainActor @Test func patternFiltersMayStay() {
        for case let number? in [1, nil] { #expect(number == 1) }
    }

    @MainActor @Test func enumeratedMayStay() {
        for (index, number) in [0, 1].enumerated() { #expect(index == number) }
    }

    @MainActor @Test func dictionaryMayStay() {
        for (text, count) in ["a": 1, "bb": 2] { #expect(text.count == count) }
    }

    @MainActor @Test func strideMayStay() {
        for number in stride(from: 0, to: 6, by: 2) { #expect(number % 2 == 0) }
    }

    @MainActor @Test(arguments: privateSizes, hidden)
    func privateTablesMayStay(size: Int, other: Int) {
        #expect(size * other > 0)
    }

    @MainActor @Test(arguments: sharedSizes)
    func globalTableMayStay(size: Int) {
        #expect(size > 0)
    }

    @MainActor @Test func interpolatedMayStay() {
        for text in ["\(Int.max)", "\(Int.min)"] { #expect(Int(text) != nil) }
    }

    @MainActor @Test func tableIsAlsoReadInsideMayStay() {
        let sizes = [1, 2]
        for size in sizes { #expect(sizes.contains(size)) }
    }

    @MainActor @Test func localConstantInTheTableMayStay() {
        let base = 10
        for size in [base, base + 1] { #expect(size >= base) }
    }

    @MainActor @Test func typesAsValuesMayStay() {
        for type in [Int.self, String.self] as [Any.Type] { #expect(!"\(type)".isEmpty) }
    }

    @MainActor @Test func notANumberMayStay() {
        for value in [Double.nan, .infinity] { #expect(!value.isFinite) }
    }

    @MainActor @Test func closuresInTheTable() {
        let rows: [(Int, (Int) -> Int)] = [(1, { $0 + 1 }), (2, { $0 })]
        for (input, transform) in rows { #expect(transform(input) == 2) }
    }
}
