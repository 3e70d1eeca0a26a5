import Foundation
import Testing

private enum Secret: CaseIterable { case one, two }

final class Box {
    var items: [Int] = []
    func put(_ item: Int) { items.append(item) }
}

enum Nothing: CaseIterable {}

@MainActor @Suite(.serialized)
struct RemainingLoopTests {
    let box = Box()
    let sizes = [1, 2]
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

    @Test func needsTheInstance() {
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

    @Test func notVisible() {
        for secret in Secret.allCases { #expect(Secret.allCases.contains(secret)) }
    }

    @Test func mixedTypes() {
        for value in [1, "a"] as [Any] { #expect(!"\(value)".isEmpty) }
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

    private func store(_ number: Int) -> Int {
        box.put(number)
        return box.items.count
    }
}
