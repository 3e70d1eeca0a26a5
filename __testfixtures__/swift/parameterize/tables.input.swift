import XCTest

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

final class TableTests: XCTestCase {
    private let pairs = [(input: "a", output: "A"), (input: "b", output: "B")]
    private var widths: [UInt8] { [1, 2] }
    private static let prefix = "id-"
    private static let identifiers = [prefix + "1", prefix + "2"]
    private static let methods: Set<Route.Method> = [.get, .post]
    let speller = Speller()
    var level = 0

    func testEachLocalStruct() {
        /// One spelling.
        struct Row {
            let text: String
            var isLoud = false
        }
        // Quiet ones first.
        let rows = [
            Row(text: "a"),
            Row(text: "B", isLoud: true),
        ]

        for row in rows {
            XCTAssertEqual(shout(row.text) == row.text, row.isLoud, "for \(row.text)")
        }
    }

    func testEachNamesakeStructFails() {
        struct Row {
            let secret: Secret
        }
        for row: Row in [.init(secret: .one), .init(secret: .two)] {
            XCTAssertEqual(row.secret, .one)
        }
    }

    func testEachRowWithItsLine() {
        typealias Entry = (text: String, line: UInt)
        let entries: [Entry] = [
            ("a", #line),
            ("b", #line),
        ]
        for entry in entries { XCTAssertEqual(entry.text.count, 1, line: entry.line) }
    }

    func testEachRowOfAProperty() {
        for pair in pairs {
            let input = pair.input
            XCTAssertEqual(shout(input), pair.output, "Failed for input: \(input)")
            XCTAssertNotEqual(input, pair.output, "\(input) is loud already")
        }
    }

    func testOtherReaderOfTheProperty() {
        XCTAssertEqual(pairs.count, self.pairs.map(\.input).count)
    }

    func testEachShorthandField() {
        self.pairs.forEach { XCTAssertEqual(shout($0.input), $0.output, $0.input) }
    }

    func testEachFieldWhoseNameIsTaken() {
        for pair in pairs {
            let output = shout(pair.input)
            XCTAssertEqual(output, pair.output)
        }
    }

    func testEachUnpackedRow() throws {
        for row in [("1", 1), ("2", 2)] {
            let (text, number) = row
            XCTAssertEqual(try XCTUnwrap(Int(text), text), number)
        }
    }

    func testEachComputedWidth() {
        for width in widths { XCTAssertEqual(width &- 3, 253 + width) }
    }

    func testEachStaticThatReadsAnother() {
        for identifier in Self.identifiers { XCTAssertTrue(identifier.hasPrefix(Self.prefix)) }
    }

    func testEachMemberOfASet() {
        for method in Self.methods where method != .post { XCTAssertEqual(method.rawValue, "get") }
    }

    func testEachSampleOfAType() {
        for route in Route.samples { XCTAssertNotEqual(route, .item(id: 0)) }
    }

    func testEachPrivateCase() {
        for secret in Secret.allCases { XCTAssertTrue(Secret.allCases.contains(secret)) }
    }

    func testEachDictionaryEntryFails() {
        let counts: [String: UInt8] = ["a": 1, "bb": 3]
        for entry in counts { XCTAssertEqual(UInt8(entry.key.count), entry.value) }
    }

    func testEachSortedEntry() {
        let counts = ["a": 1, "bb": 2]
        for (text, count) in counts.sorted(by: { $0.key < $1.key }) { XCTAssertEqual(text.count, count) }
    }

    func testEachAfterAGuard() {
        guard let base = URL(string: "https://example.com") else { return XCTFail("no URL") }
        for method in [Route.Method.standard, .get] {
            #if !os(Windows)
            XCTAssertEqual(base.appendingPathComponent(method.rawValue).lastPathComponent, method.rawValue)
            #endif
        }
    }

    func testEachKey() {
        for text in ["a": 1, "b": 2].keys { XCTAssertEqual(text.count, 1) }
    }

    func testEachCountingDown() {
        for number in (1...3).reversed() { XCTAssertGreaterThan(number, 0) }
    }

    func testEachOfTwoTables() {
        let small = [1, 2]
        let large = [100]
        for number in small + large { XCTAssertGreaterThan(number, 0) }
    }

    func testEachPairOfShorthands() {
        [("a", 1), ("bb", 2)].forEach { XCTAssertEqual($0.count, $1) }
    }

    func testIndicesAreNoRows() {
        let squares = [0, 1, 4]
        for index in squares.indices { XCTAssertEqual(squares[index], index * index) }
    }

    func testEachAngle() {
        for angle: Double in stride(from: 0, through: 180, by: 90) { XCTAssertEqual(angle / 90, (angle / 90).rounded()) }
    }

    func testEachWithWhatItBuilds() throws {
        let base = try XCTUnwrap(URL(string: "https://example.com"))
        let formatter = NumberFormatter()
        formatter.minimumIntegerDigits = 2

        for (number, path) in zip([1, 2], ["/01", "/02"]) {
            let text = try XCTUnwrap(formatter.string(from: NSNumber(value: number)))
            XCTAssertEqual(base.appendingPathComponent(text).path, path)
        }
    }

    func testEachAskingAFixture() {
        for number in 1...2 { XCTAssertEqual(speller.spell(number).count, 3) }
    }

    func testEachAssigningFirst() {
        for number in [1, 2] {
            prepare(number)
            XCTAssertEqual(level, number)
        }
    }

    func testEachWithARepeatedRow() {
        let texts = [
            "a", "b", "c", "d", "e",
            "f", "b", "g", "h", "i",
        ]
        for text in texts { XCTAssertNotEqual(shout(text), text) }
    }

    func testEachOnOneLine() { let texts = ["a", "b"]; for text in texts where text != "b" { XCTAssertEqual(text, "a") } }

    func testEachWithAFieldThatOnlyAMessageReads() {
        for (name, text) in [("short", "a"), ("long", "abc")] { XCTAssertNotEqual(shout(text), text, name) }
    }

    func testEachWithAFieldThatNothingReads() {
        for pair in pairs { XCTAssertEqual(pair.input.count, 1) }
    }

    func testEachMadeByAHelper() {
        let rows = [entry("a"), entry("b")]
        for (text, line) in rows { XCTAssertEqual(text, entry(text.dropFirst(2).description).text, line: line) }
    }

    private func entry(_ name: String, line: UInt = #line) -> (text: String, line: UInt) {
        ("a-" + name, line)
    }

    private func prepare(_ number: Int) {
        level = number
    }
}

final class PreparedTableTests: XCTestCase {
    var lengths = [1, 2]
    var ratios: [Double]!
    var speller: Speller!

    override func setUp() {
        ratios = [0.5, .infinity]
        speller = Speller()
    }

    override func tearDown() {
        ratios = nil
    }

    func testEachRatioOfAFixture() {
        for ratio in ratios { XCTAssertGreaterThan(ratio, ratios[0] / 2) }
    }

    func testEachLengthOfAVariable() {
        for length in lengths { XCTAssertEqual(speller.spell(length).count, 3) }
    }
}

@MainActor
final class IsolatedTableTests: XCTestCase {
    static let sizes = [1, 2]

    func testEachSize() async {
        for size in Self.sizes { XCTAssertGreaterThan(size, 0) }
    }
}
