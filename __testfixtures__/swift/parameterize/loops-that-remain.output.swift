import Foundation
import Testing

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

@MainActor @Suite(.serialized)
final class RemainingLoopTests {
    let box = Box()
    var sizes = [1, 2]
    var level = 0
    static let none: [Int] = []

    @Test func carriesALocal() {
        var sum = 0
        for number in [1, 2] {
            sum += number
            #expect(sum == number * (number + 1) / 2)
        }
    }

    @Test func carriesAFixture() {
        for number in [1, 2] {
            box.put(number)
            #expect(box.items.count == number)
        }
    }

    @Test func carriesThroughAHelper() {
        for number in [1, 2] { #expect(store(number) == number) }
    }

    @Test func carriesALocalObject() {
        let local = Box()
        for number in [1, 2] {
            local.put(number)
            #expect(local.items.count == number)
        }
    }

    @Test func breaks() {
        for number in [1, 2, 3] {
            if number == 2 { break }
            #expect(number == 1)
        }
    }

    @Test func returns() {
        for number in [1, 2, 3] {
            guard number != 2 else { return }
            #expect(number == 1)
        }
    }

    @Test func carriesThroughAMutatingMethod() {
        var numbers = Numbers()
        for number in [1, 2] { #expect(numbers.advance() == number) }
    }

    @Test func carriesThroughAnObserver() {
        let dial = Dial()
        for number in [1, 2] {
            dial.position = number
            #expect(dial.turns == number)
        }
    }

    @Test func carriesInsideAStruct() {
        let shelf = Shelf()
        for number in [1, 2] {
            shelf.box.put(number)
            #expect(shelf.box.items.count == number)
        }
    }

    @Test func carriesThroughAGuardedObject() {
        guard let local = Optional(Box()) else { return }
        for number in [1, 2] {
            local.put(number)
            #expect(local.items.count == number)
        }
    }

    @Test func carriesThroughAClosure() {
        var count = 0
        let next = { () -> Int in
            count += 1
            return count
        }
        for number in [1, 2] { #expect(next() == number) }
    }

    @Test func carriesThroughALocalFunction() {
        var count = 0
        func next() -> Int {
            count += 1
            return count
        }
        for number in [1, 2] { #expect(next() == number) }
    }

    @Test func carriesThroughACallback() {
        var count = 0
        let name = Notification.Name("tick")
        _ = NotificationCenter.default.addObserver(forName: name, object: nil, queue: nil) { _ in count += 1 }
        for number in [1, 2] {
            NotificationCenter.default.post(name: name, object: nil)
            #expect(count == number)
        }
    }

    @Test func carriesThroughASpy() {
        let spy = Box()
        Outbox.box = spy
        for number in [1, 2] {
            Outbox.box?.put(number)
            #expect(spy.items.count == number)
        }
    }

    @Test func carriesThroughAnArgument() {
        for number in [1, 2] { #expect(fill(box, with: number) == number) }
    }

    @Test func carriesThroughAnArgumentOfAnArgument() {
        for number in [1, 2] { #expect(refill(box, with: number) == number) }
    }

    @Test func carriesThroughAnAlias() {
        for number in [1, 2] { #expect(fillAlias(of: box) == number) }
    }

    @Test func carriesPastAPartialReset() {
        let dial = Dial()
        for number in [1, 2] {
            dial.resetPosition()
            #expect(dial.turns == number)
        }
    }

    @Test func readsBeforeItEmpties() {
        for number in [1, 2] {
            #expect(sizes.isEmpty == (number == 2))
            sizes.removeAll()
        }
    }

    @Test func helperAssignsOnlySometimes() {
        for number in [1, 2] {
            #expect(number == 2 || raise())
            #expect(level == 5)
        }
    }

    @Test func helperThrowsBeforeItAssigns() {
        for text in ["5", "x"] {
            #expect((try? setLevel(text)) ?? 5 == 5)
            #expect(level == 5)
        }
    }

    @Test func carriesThroughAGetter() {
        let tickets = Tickets()
        for number in [1, 2] { #expect(tickets.number == number) }
    }

    @Test func mappedRowsMayBeEqual() {
        for isEven in [1, 3].map({ $0.isMultiple(of: 2) }) { #expect(!isEven) }
    }

    @Test func leavesTheOuterLoop() {
        rows: for number in [1, 2] {
            for other in 0..<number where other == 0 { break rows }
            Issue.record("\(number)")
        }
    }

    @Test func readsBeforeItAssigns() {
        for number in [1, 2] {
            #expect(level == number - 1)
            level = number
        }
    }

    @Test func assignsOnlySometimes() {
        for number in [1, 2] {
            if number == 1 { level = 5 }
            #expect(level == 5)
        }
    }

    @Test func checksBeforeTheLoop() {
        #expect(level == 0)
        for number in [1, 2] { #expect(number > 0) }
    }

    @Test func tableMayThrowFails() throws {
        for length in [try Length(parsing: "1"), try Length(parsing: "x")] { #expect(length.value == 1) }
    }

    @Test func nameMeansSomethingElseBefore() {
        let number = 5
        let limit = number * 2
        for number in [1, 2] { #expect(number < limit) }
    }

    @Test func tableChanges() {
        sizes.append(3)
        for size in sizes { #expect(size > 0) }
    }

    @Test func emptyTable() {
        for number in Self.none { Issue.record("\(number)") }
    }

    @Test func emptyRange() {
        for number in 0..<0 { Issue.record("\(number)") }
    }

    @Test func noCases() {
        for nothing in Nothing.allCases { #expect(Optional(nothing) != nil) }
    }

    @Test func duplicates() {
        for number in [1, 0x1, 2] { #expect(number > 0) }
    }

    @Test func tooMany() {
        for number in 0..<100_000 { #expect(number >= 0) }
    }

    @Test func notSendable() {
        for one in [Box(), Box()] { #expect(one.items == []) }
    }

    @Test func repeats() {
        for _ in 0..<3 { #expect(Int.random(in: 0..<5) < 5) }
    }

    @Test func innerDependsOnOuter() {
        for limit in [1, 2] {
            for number in 0..<limit { #expect(number < limit) }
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

@MainActor @Suite(.serialized)
final class ScaledLoopTests {
    init() { Units.scale = 10 }
    deinit { Units.scale = 1 }

    @MainActor @Test func functionReadsWhatSetUpAssigns() {
        for number in [Units.scaled(1), Units.scaled(2)] { #expect(number >= 10) }
    }

    @MainActor @Test func initializerReadsWhatSetUpAssigns() {
        for length in [Length(1), Length(2)] { #expect(length.value >= 10) }
    }
}

@MainActor @Suite(.serialized)
final class CheckedAfterwardsTests {
    var last = 0

    func tearDown() { #expect(last == 2) }

    @Test func tearDownSeesTheLastIteration() {
        defer { tearDown() }
        for number in [1, 2] {
            last = number
            #expect(last == number)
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

@MainActor @Suite(.serialized)
final class HiddenStateTests {
    let page = FileManager.default.temporaryDirectory.appendingPathComponent(UUID().uuidString)

    deinit { try? FileManager.default.removeItem(at: page) }

    @MainActor @Test func carriesThroughAnOverride() {
        let cup = Cup(die: LoadedDie())
        for face in [2, 1] { #expect(cup.shake() == face) }
    }

    @MainActor @Test func carriesThroughAFile() throws {
        for length in [1, 2] {
            try Diary(page: page).note()
            #expect(Diary(page: page).length == length)
        }
    }

    @MainActor @Test func carriesThroughAClosureFromElsewhere() {
        let next = makeCounter()
        for number in [1, 2] { #expect(next() == number) }
    }

    @MainActor @Test func rowsReadTheClock() {
        for deadline in [Date(), Date(timeIntervalSinceNow: 1)] { #expect(deadline.timeIntervalSinceNow < 2) }
    }
}
