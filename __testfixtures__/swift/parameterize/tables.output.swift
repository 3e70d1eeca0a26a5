import Foundation
import Testing

private enum Secret: CaseIterable { case one, two }

enum Route: Equatable {
    enum Method: String { case get, post, standard }
    case home
    case item(id: Int)

    static let samples: [Route] = [.home, .item(id: 1)]
}

final class Speller {
    private var words = ["one", "two"]
    func spell(_ number: Int) -> String { words[number - 1] }
    func learn(_ word: String) { words.append(word) }
}

func shout(_ text: String) -> String { text.uppercased() }

@MainActor @Suite(.serialized)
final class TableTests {
    private nonisolated static let pairs = [(input: "a", output: "A"), (input: "b", output: "B")]
    private nonisolated static var widths: [UInt8] { [1, 2] }
    private nonisolated static let prefix = "id-"
    private nonisolated static let identifiers = [prefix + "1", prefix + "2"]
    private nonisolated static let methods: Set<Route.Method> = [.get, .post]
    let speller = Speller()
    var level = 0

    private let suiteTurn: SuiteTurn

    init() async {
        suiteTurn = await SuiteTurn()
    }

    /// One spelling.
    struct Row {
        let text: String
        var isLoud = false
    }

    private struct EachNamesakeStructFailsRow {
        let secret: Secret
    }

    typealias Entry = (text: String, line: UInt)

    private nonisolated static let entries: [Entry] = [
        ("a", #line),
        ("b", #line),
    ]

    private nonisolated static let eachSortedEntryCases = (["a": 1, "bb": 2] as [String: Int]).sorted(by: { $0.key < $1.key })

    private nonisolated static let small = [1, 2]

    private nonisolated static let large = [100]

    private nonisolated static let eachMadeByAHelperCases = [entry("a"), entry("b")] as [(text: String, line: UInt)]

    @Test(arguments: [
        Row(text: "a"),
        Row(text: "B", isLoud: true),
    ] as [Row])
    func eachLocalStruct(row: Row) {
        // Quiet ones first.
        #expect((shout(row.text) == row.text) == row.isLoud)
    }

    @Test(arguments: [.init(secret: .one), .init(secret: .two)] as [EachNamesakeStructFailsRow])
    private func eachNamesakeStructFails(row: EachNamesakeStructFailsRow) {
        #expect(row.secret == .one)
    }

    @Test(arguments: entries)
    func eachRowWithItsLine(text: String, line: UInt) {
        #expect(text.count == 1, sourceLocation: sourceLocationAt(line: line))
    }

    @Test(arguments: pairs)
    func eachRowOfAProperty(input: String, output: String) {
        #expect(shout(input) == output)
        #expect(input != output, "\(input) is loud already")
    }

    @Test func otherReaderOfTheProperty() {
        #expect(Self.pairs.count == Self.pairs.map(\.input).count)
    }

    @Test(arguments: pairs)
    func eachShorthandField(input: String, output: String) {
        #expect(shout(input) == output)
    }

    @Test(arguments: pairs)
    func eachFieldWhoseNameIsTaken(pair: (input: String, output: String)) {
        let output = shout(pair.input)
        #expect(output == pair.output)
    }

    @Test(arguments: [("1", 1), ("2", 2)] as [(String, Int)])
    func eachUnpackedRow(text: String, number: Int) throws {
        #expect(try #require(Int(text)) == number)
    }

    @Test(arguments: widths)
    func eachComputedWidth(width: UInt8) {
        #expect(width &- 3 == 253 + width)
    }

    @Test(arguments: identifiers)
    func eachStaticThatReadsAnother(identifier: String) {
        #expect(identifier.hasPrefix(Self.prefix))
    }

    @Test(arguments: methods)
    func eachMemberOfASet(method: Route.Method) {
        guard method != .post else { return }
        #expect(method.rawValue == "get")
    }

    @Test(arguments: Route.samples)
    func eachSampleOfAType(route: Route) {
        #expect(route != .item(id: 0))
    }

    @Test(arguments: Secret.allCases)
    private func eachPrivateCase(secret: Secret) {
        #expect(Secret.allCases.contains(secret))
    }

    @Test(arguments: ["a": 1, "bb": 3] as [String: UInt8])
    func eachDictionaryEntryFails(key: String, value: UInt8) {
        #expect(UInt8(key.count) == value)
    }

    @Test(arguments: eachSortedEntryCases)
    func eachSortedEntry(text: String, count: Int) {
        #expect(text.count == count)
    }

    @Test(arguments: [Route.Method.standard, .get] as [Route.Method])
    func eachAfterAGuard(method: Route.Method) throws {
        let base = try #require(URL(string: "https://example.com"), "no URL")
        #if !os(Windows)
        #expect(base.appendingPathComponent(method.rawValue).lastPathComponent == method.rawValue)
        #endif
    }

    @Test(arguments: Array((["a": 1, "b": 2] as [String: Int]).keys))
    func eachKey(text: String) {
        #expect(text.count == 1)
    }

    @Test(arguments: Array((1...3).reversed()))
    func eachCountingDown(number: Int) {
        #expect(number > 0)
    }

    @Test(arguments: small + large)
    func eachOfTwoTables(number: Int) {
        #expect(number > 0)
    }

    @Test(arguments: [("a", 1), ("bb", 2)] as [(String, Int)])
    func eachPairOfShorthands(first: String, second: Int) {
        #expect(first.count == second)
    }

    @Test func indicesAreNoRows() {
        let squares = [0, 1, 4]
        for index in squares.indices { #expect(squares[index] == index * index) }
    }

    @Test(arguments: Array(stride(from: 0, through: 180, by: 90)) as [Double])
    func eachAngle(angle: Double) {
        #expect(angle / 90 == (angle / 90).rounded())
    }

    @Test(arguments: zip([1, 2], ["/01", "/02"]))
    func eachWithWhatItBuilds(number: Int, path: String) throws {
        let base = try #require(URL(string: "https://example.com"))
        let formatter = NumberFormatter()
        formatter.minimumIntegerDigits = 2

        let text = try #require(formatter.string(from: NSNumber(value: number)))
        #expect(base.appendingPathComponent(text).path == path)
    }

    @Test(arguments: 1...2)
    func eachAskingAFixture(number: Int) {
        #expect(speller.spell(number).count == 3)
    }

    @Test(arguments: [1, 2])
    func eachAssigningFirst(number: Int) {
        prepare(number)
        #expect(level == number)
    }

    @Test(arguments: [
        "a", "b", "c", "d", "e",
        "f", "g", "h", "i",
    ])
    func eachWithARepeatedRow(text: String) {
        #expect(shout(text) != text)
    }

    @Test(arguments: ["a", "b"])
    func eachOnOneLine(text: String) {
        guard text != "b" else { return }
        #expect(text == "a")
    }

    @Test(arguments: [("short", "a"), ("long", "abc")] as [(String, String)])
    func eachWithAFieldThatOnlyAMessageReads(name: String, text: String) {
        #expect(shout(text) != text, "\(name)")
    }

    @Test(arguments: pairs)
    func eachWithAFieldThatNothingReads(pair: (input: String, output: String)) {
        #expect(pair.input.count == 1)
    }

    @Test(arguments: eachMadeByAHelperCases)
    func eachMadeByAHelper(text: String, line: UInt) {
        #expect(text == Self.entry(text.dropFirst(2).description).text, sourceLocation: sourceLocationAt(line: line))
    }

    private nonisolated static func entry(_ name: String, line: UInt = #line) -> (text: String, line: UInt) {
        ("a-" + name, line)
    }

    private func prepare(_ number: Int) {
        level = number
    }
}

@MainActor @Suite(.serialized)
struct PreparedTableTests {
    nonisolated static let lengths = [1, 2]
    nonisolated static let ratios: [Double] = [0.5, .infinity]
    let speller: Speller

    private let suiteTurn: SuiteTurn

    init() async {
        suiteTurn = await SuiteTurn()
        speller = Speller()
    }

    @Test(arguments: ratios)
    func eachRatioOfAFixture(ratio: Double) {
        #expect(ratio > Self.ratios[0] / 2)
    }

    @Test(arguments: lengths)
    func eachLengthOfAVariable(length: Int) {
        #expect(speller.spell(length).count == 3)
    }
}

@MainActor
@Suite(.serialized)
struct IsolatedTableTests {
    nonisolated static let sizes = [1, 2]

    private let suiteTurn: SuiteTurn

    init() async {
        suiteTurn = await SuiteTurn()
    }

    @Test(arguments: sizes)
    func eachSize(size: Int) async {
        #expect(size > 0)
    }
}
