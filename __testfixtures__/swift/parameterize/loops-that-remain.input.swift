import XCTest

struct Numbers {
    var last = 0
    mutating func advance() -> Int {
        last += 1
        return last
    }
}

final class Dial {
    private(set) var turns = 0
    var position = 0 { didSet { turns += 1 } }
    func resetPosition() { position = 0 }
}

final class Tickets {
    private var last = 0
    var number: Int {
        get { draw() }
        set { last = newValue }
    }

    private func draw() -> Int {
        last += 1
        return last
    }
}

struct Shelf { let box = Box() }

enum Outbox { static var box: Box? }

enum Units {
    static var scale = 1
    static func scaled(_ number: Int) -> Int { number * scale }
}

struct Length {
    let value: Int
    init(_ value: Int) { self.value = value * Units.scale }
    init(parsing text: String) throws {
        guard let value = Int(text) else { throw CancellationError() }
        self.value = value
    }
}

final class Box {
    var items: [Int] = []
    func put(_ item: Int) { items.append(item) }
}

func fill(_ box: Box, with item: Int) -> Int {
    box.put(item)
    return box.items.count
}

func refill(_ box: Box, with item: Int) -> Int { fill(box, with: item) }

func fillAlias(of box: Box) -> Int {
    let same = box
    same.put(0)
    return same.items.count
}

enum Nothing: CaseIterable {}

final class RemainingLoopTests: XCTestCase {
    let box = Box()
    var sizes = [1, 2]
    var level = 0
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

    func testCarriesThroughAMutatingMethod() {
        var numbers = Numbers()
        for number in [1, 2] { XCTAssertEqual(numbers.advance(), number) }
    }

    func testCarriesThroughAnObserver() {
        let dial = Dial()
        for number in [1, 2] {
            dial.position = number
            XCTAssertEqual(dial.turns, number)
        }
    }

    func testCarriesInsideAStruct() {
        let shelf = Shelf()
        for number in [1, 2] {
            shelf.box.put(number)
            XCTAssertEqual(shelf.box.items.count, number)
        }
    }

    func testCarriesThroughAGuardedObject() {
        guard let local = Optional(Box()) else { return }
        for number in [1, 2] {
            local.put(number)
            XCTAssertEqual(local.items.count, number)
        }
    }

    func testCarriesThroughAClosure() {
        var count = 0
        let next = { () -> Int in
            count += 1
            return count
        }
        for number in [1, 2] { XCTAssertEqual(next(), number) }
    }

    func testCarriesThroughALocalFunction() {
        var count = 0
        func next() -> Int {
            count += 1
            return count
        }
        for number in [1, 2] { XCTAssertEqual(next(), number) }
    }

    func testCarriesThroughACallback() {
        var count = 0
        let name = Notification.Name("tick")
        _ = NotificationCenter.default.addObserver(forName: name, object: nil, queue: nil) { _ in count += 1 }
        for number in [1, 2] {
            NotificationCenter.default.post(name: name, object: nil)
            XCTAssertEqual(count, number)
        }
    }

    func testCarriesThroughASpy() {
        let spy = Box()
        Outbox.box = spy
        for number in [1, 2] {
            Outbox.box?.put(number)
            XCTAssertEqual(spy.items.count, number)
        }
    }

    func testCarriesThroughAnArgument() {
        for number in [1, 2] { XCTAssertEqual(fill(box, with: number), number) }
    }

    func testCarriesThroughAnArgumentOfAnArgument() {
        for number in [1, 2] { XCTAssertEqual(refill(box, with: number), number) }
    }

    func testCarriesThroughAnAlias() {
        for number in [1, 2] { XCTAssertEqual(fillAlias(of: box), number) }
    }

    func testCarriesPastAPartialReset() {
        let dial = Dial()
        for number in [1, 2] {
            dial.resetPosition()
            XCTAssertEqual(dial.turns, number)
        }
    }

    func testReadsBeforeItEmpties() {
        for number in [1, 2] {
            XCTAssertEqual(sizes.isEmpty, number == 2)
            sizes.removeAll()
        }
    }

    func testHelperAssignsOnlySometimes() {
        for number in [1, 2] {
            XCTAssertTrue(number == 2 || raise())
            XCTAssertEqual(level, 5)
        }
    }

    func testHelperThrowsBeforeItAssigns() {
        for text in ["5", "x"] {
            XCTAssertEqual((try? setLevel(text)) ?? 5, 5)
            XCTAssertEqual(level, 5)
        }
    }

    func testCarriesThroughAGetter() {
        let tickets = Tickets()
        for number in [1, 2] { XCTAssertEqual(tickets.number, number) }
    }

    func testMappedRowsMayBeEqual() {
        for isEven in [1, 3].map({ $0.isMultiple(of: 2) }) { XCTAssertFalse(isEven) }
    }

    func testLeavesTheOuterLoop() {
        rows: for number in [1, 2] {
            for other in 0..<number where other == 0 { break rows }
            XCTFail("\(number)")
        }
    }

    func testReadsBeforeItAssigns() {
        for number in [1, 2] {
            XCTAssertEqual(level, number - 1)
            level = number
        }
    }

    func testAssignsOnlySometimes() {
        for number in [1, 2] {
            if number == 1 { level = 5 }
            XCTAssertEqual(level, 5)
        }
    }

    func testChecksBeforeTheLoop() {
        XCTAssertEqual(level, 0)
        for number in [1, 2] { XCTAssertGreaterThan(number, 0) }
    }

    func testTableMayThrowFails() throws {
        for length in [try Length(parsing: "1"), try Length(parsing: "x")] { XCTAssertEqual(length.value, 1) }
    }

    func testNameMeansSomethingElseBefore() {
        let number = 5
        let limit = number * 2
        for number in [1, 2] { XCTAssertLessThan(number, limit) }
    }

    func testTableChanges() {
        sizes.append(3)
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

    func testRepeats() {
        for _ in 0..<3 { XCTAssertLessThan(Int.random(in: 0..<5), 5) }
    }

    func testInnerDependsOnOuter() {
        for limit in [1, 2] {
            for number in 0..<limit { XCTAssertLessThan(number, limit) }
            if limit == 2 { return }
        }
    }

    private func setLevel(_ text: String) throws -> Int {
        let length = try Length(parsing: text)
        level = length.value
        return level
    }

    private func raise() -> Bool {
        level = 5
        return true
    }

    private func store(_ number: Int) -> Int {
        box.put(number)
        return box.items.count
    }
}

final class ScaledLoopTests: XCTestCase {
    override func setUp() { Units.scale = 10 }
    override func tearDown() { Units.scale = 1 }

    func testFunctionReadsWhatSetUpAssigns() {
        for number in [Units.scaled(1), Units.scaled(2)] { XCTAssertGreaterThanOrEqual(number, 10) }
    }

    func testInitializerReadsWhatSetUpAssigns() {
        for length in [Length(1), Length(2)] { XCTAssertGreaterThanOrEqual(length.value, 10) }
    }
}

final class CheckedAfterwardsTests: XCTestCase {
    var last = 0

    override func tearDown() { XCTAssertEqual(last, 2) }

    func testTearDownSeesTheLastIteration() {
        for number in [1, 2] {
            last = number
            XCTAssertEqual(last, number)
        }
    }
}

class Die { func roll() -> Int { 6 } }

final class LoadedDie: Die {
    var faces = [1, 2]
    override func roll() -> Int { faces.removeLast() }
}

struct Cup {
    let die: Die
    func shake() -> Int { die.roll() }
}

struct Diary {
    let page: URL
    var length: Int { (try? Data(contentsOf: page))?.count ?? 0 }
    func note() throws { try Data(count: length + 1).write(to: page) }
}

func makeCounter() -> () -> Int {
    var count = 0
    return {
        count += 1
        return count
    }
}

final class HiddenStateTests: XCTestCase {
    let page = FileManager.default.temporaryDirectory.appendingPathComponent(UUID().uuidString)

    override func tearDown() { try? FileManager.default.removeItem(at: page) }

    func testCarriesThroughAnOverride() {
        let cup = Cup(die: LoadedDie())
        for face in [2, 1] { XCTAssertEqual(cup.shake(), face) }
    }

    func testCarriesThroughAFile() throws {
        for length in [1, 2] {
            try Diary(page: page).note()
            XCTAssertEqual(Diary(page: page).length, length)
        }
    }

    func testCarriesThroughAClosureFromElsewhere() {
        let next = makeCounter()
        for number in [1, 2] { XCTAssertEqual(next(), number) }
    }

    func testRowsReadTheClock() {
        for deadline in [Date(), Date(timeIntervalSinceNow: 1)] { XCTAssertLessThan(deadline.timeIntervalSinceNow, 2) }
    }
}
