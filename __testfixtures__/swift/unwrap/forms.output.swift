import Foundation
import Testing

private struct Settings {
    var isDark: Bool? = false
    var parent: [Settings] = []
    var title: String? = "Inbox"

    func load() throws -> Int? { 1 }
}

@MainActor @Suite(.serialized)
struct UnwrapTests {
    @Test func plain() throws {
        let first = try #require([1].first)
        let typed: Double = try requireValue(.init("1"), "not a number")
        #expect(Double(first) == typed)
        _ = try #require(URL(string: "file:///tmp"))
    }

    @Test func nilFails() throws {
        _ = try #require([Int]().first)
    }

    @Test func swallowedNilFails() {
        let first = try? #require([Int]().first)
        #expect(first == nil)
    }

    @Test func falseIsAValue() throws {
        let flags = ["dark": false]
        #expect(try !requireValue(Settings().isDark))
        let flag = try requireValue(flags["dark"])
        #expect(flag == false)
        let parsed = try requireValue(Bool("false"))
        #expect(parsed != true)
    }

    @Test func nonOptional() throws {
        let settings = try requireValue(Settings())
        let count = try requireValue(settings.parent.count)
        #expect(count == 0)
    }

    @Test func nested() throws {
        let rows = [["7"]]
        let number = try requireValue(Int(requireValue(requireValue(rows.first).first)))
        #expect(try number == #require(Int("7")))
        #expect(try #require(Settings().title).count == 5)
        #expect(try #require(Settings().title).hasPrefix("In"))
    }

    @Test func nestedNilFails() throws {
        _ = try #require(Int(try requireValue([String]().first)))
    }

    @Test func shortCircuitIsKept() throws {
        let empty: [Int] = []
        #expect(try empty.isEmpty || #require(empty.first) == 1)
    }

    @Test func mutatingAndThrowing() throws {
        var stack = [1, 2]
        #expect(try requireValue(stack.popLast()) == 2)
        #expect(try requireValue(Settings().load()) == 1)
        #expect(try requireValue(try Settings().load()) == 1)
    }

    @Test func castsAndChains() throws {
        let json: Any = ["ids": [1]]
        let object = try #require(json as? [String: Any])
        let ids = try #require(object["ids"] as? [Int], "ids in \(object)")
        #expect(try #require(ids.first(where: { $0 > 0 })?.description) == "1")
        for id in try #require(object["ids"] as? [Int]) { #expect(id == 1) }
    }

    @Test func insideAClosure() throws {
        let numbers = try ["1", "2"].map { try #require(Int($0)) }
        #expect(numbers == [1, 2])
    }

    @Test func resultUnused() throws {
        #expect(throws: Never.self) { try #require(Settings().title) }
    }
}
