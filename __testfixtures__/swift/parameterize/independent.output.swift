import Foundation
import Testing

final class Account {
    var owner = "Ada"

    static func sample() -> Account { Account() }
}

func greet(_ account: Account, with word: String) -> String { "\(word), \(account.owner)" }

final class Recorder {
    let limit = 10
    private(set) var lines: [String] = []
    func record(_ line: String) { lines.append(line) }
    func reset() { lines = [] }
}

enum Prices {
    static var currency = "EUR"
}

@MainActor @Suite(.serialized)
final class IndependentLoopTests {
    var account: Account!
    let recorder = Recorder()
    var seen: [Int] = []

    init() {
        account = .sample()
    }

    @Test func renames() {
        account.owner = "Bob"
        #expect(greet(account, with: "Hi") == "Hi, Bob")
    }

    @Test(arguments: ["Hi", "Bye"])
    func eachFixtureIsOnlyPassed(word: String) {
        #expect(greet(account, with: word) == "\(word), Ada")
    }

    @Test func resetProvesNothing() {
        for line in ["a", "b"] {
            recorder.reset()
            recorder.record(line)
            #expect(recorder.lines == [line])
        }
    }

    @Test(arguments: [1, 2])
    func eachListIsEmptiedFails(number: Int) {
        seen.removeAll()
        seen.append(number)
        #expect(seen == [1])
    }

    @Test(arguments: ["USD", "GBP"])
    func eachHelperAssignsFirst(currency: String) {
        #expect(price(in: currency) == "1 \(currency)")
    }

    @Test(arguments: ["1", "x", "3"])
    func eachReturnsAfterAFailureFails(text: String) throws {
        let number = try #require(Int(text), "Not a number")
        #expect(number > 0)
    }

    @Test(arguments: [1, -2, 3])
    func eachBreaksAfterAFailureFails(number: Int) {
        if number < 0 {
            Issue.record("Negative")
            return
        }
        #expect(number < 5)
    }

    @Test(arguments: ["1", "x"])
    func eachGuardBreaksAfterAFailureFails(text: String) {
        guard let number = Int(text) else {
            Issue.record("Not a number")
            return
        }
        #expect(number < 5)
    }

    @Test(arguments: [2, 3])
    func eachLeavesAnInnerLoop(number: Int) {
        var divisor = 0
        search: for candidate in 2...3 where number.isMultiple(of: candidate) {
            divisor = candidate
            break search
        }
        #expect(divisor == number)
    }

    @Test(arguments: [0, 10])
    func eachInnerLoopSharesTheOuterVariable(total: Int) {
        var total = total
        for step in [1, 2] {
            total += step
            #expect(total % 10 == step * (step + 1) / 2)
        }
    }

    @Test func rowsOfAnyTypeFails() {
        let values: [Any] = [1, "a", ["key": true]]
        for value in values {
            #expect(!(value is String))
        }
    }

    @Test(arguments: [".txt", ".md"])
    func testEachUsesAScratchName(suffix: String) {
        #expect((scratchName() + suffix).hasSuffix(suffix))
    }

    private func price(in currency: String) -> String {
        Prices.currency = currency
        return "1 \(Prices.currency)"
    }

    private func scratchName(_ function: String = #function) -> String {
        "\(function)-\(UUID())"
    }
}

@MainActor @Suite(.serialized)
struct NamedLoopTests {
    var label = ""

    init() {
        label = currentTestName(in: Self.self)
    }

    @Test(arguments: ["NamedLoopTests", "testEachKeepsItsName"])
    func testEachKeepsItsName(word: String) {
        #expect(label.contains(word))
        #expect(!label.contains("word"))
    }
}
