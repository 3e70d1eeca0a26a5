import XCTest

private struct Tokens {
    var items = [1, 2, 3]
    var isEmpty: Bool { items.isEmpty }

    mutating func advance() -> Bool { items.popLast() != nil }
    mutating func peek() -> Int? { items.last }
    func check(_ condition: @autoclosure () -> Bool) -> Bool { condition() }
}

private struct Handle: ~Copyable {
    let descriptor: Int
    func isOpen() -> Bool { descriptor > 0 }
}

private struct Profile {
    var name: String?
    var isActive = true
}

private func bump(_ number: inout Int) -> Bool {
    number += 1
    return number > 0
}

private func all(_ flags: Bool...) -> Bool { !flags.contains(false) }

final class MacroTrapTests: XCTestCase {
    func testLiteralArithmeticBesideAnOptional() {
        let milliseconds: UInt64? = 3000
        let seconds: Double? = 90
        XCTAssertEqual(milliseconds, 3 * 1000)
        XCTAssertTrue(milliseconds == 3 * 1000)
        XCTAssertEqual(60 + 30, seconds)
    }

    func testLiteralArithmeticFails() {
        let milliseconds: UInt64? = 3000
        XCTAssertNotEqual(milliseconds, 3 * 1000)
    }

    func testCGFloatBesideDouble() {
        let width: CGFloat = 1.5
        let expected: Double = 1.5
        XCTAssertEqual(width, expected)
        XCTAssertTrue(expected == width)
    }

    func testMutatingCalls() {
        var tokens = Tokens()
        var seen = Set<Int>()
        var iterator = [1].makeIterator()
        var count = 0
        XCTAssertTrue(tokens.advance())
        XCTAssertEqual(tokens.peek(), 2)
        XCTAssertFalse(!tokens.advance())
        XCTAssertTrue(seen.insert(1).inserted)
        XCTAssertNotNil(iterator.next())
        XCTAssertNil(iterator.next())
        XCTAssertTrue(bump(&count))
        XCTAssertEqual(count, 1)
    }

    func testKeyPathsAndFunctions() {
        let profiles = [Profile()]
        XCTAssertTrue(profiles.allSatisfy(\.isActive))
        XCTAssertFalse(profiles.contains(where: \.name.isSome))
        XCTAssertTrue([1, 2].elementsEqual([1, 2], by: ==))
        XCTAssertTrue(Tokens().check(profiles.count == 1))
        XCTAssertTrue(all(true, true))
        XCTAssertTrue(["a"].allSatisfy("abc".contains))
    }

    func testNoncopyable() {
        let handle = Handle(descriptor: 3)
        XCTAssertTrue(handle.isOpen())
        XCTAssertEqual(handle.descriptor, 3)
    }

    func testOptionalChainInAReceiverFails() {
        let profile: Profile? = Profile(name: "Ada")
        XCTAssertTrue((profile?.name ?? "").contains("x"))
    }

    func testMetatypesAndTuples() {
        let value: Any = 1
        XCTAssertTrue(type(of: value) == Int.self)
        XCTAssertTrue((1, "a") == (1, "a"))
        XCTAssertFalse(Int.self == String.self)
    }

    func testShortCircuit() {
        let empty: [Int] = []
        XCTAssertTrue(empty.isEmpty || empty[0] == 1)
        XCTAssertFalse(!empty.isEmpty && empty[0] == 1)
    }

    func testNestedAssertion() {
        XCTAssertTrue([1, 2].allSatisfy { number in
            XCTAssertGreaterThan(number, 0)
            return number < 3
        })
    }

    func testNestedAssertionFails() {
        XCTAssertEqual([1].map { number -> Int in
            XCTAssertEqual(number, 2)
            return number
        }, [1])
    }

    func testNonOptionalIsNotNil() {
        let tokens = Tokens()
        XCTAssertNotNil(tokens)
        XCTAssertNotNil(Tokens().items.count)
    }

    func testLiteralsOfOtherTypes() {
        let bytes: [UInt8] = [1, 2]
        let letters: Set<Character> = ["a"]
        let text = "hello"
        XCTAssertEqual(bytes, [0x01, 0x02])
        XCTAssertEqual(bytes[1...], [2])
        XCTAssertEqual(letters, ["a"])
        XCTAssertEqual(text.first, "h")
        XCTAssertEqual(text.prefix(2), "he")
        XCTAssertEqual(text.split(separator: "l"), ["he", "o"])
        XCTAssertEqual(bytes.first, .max - 254)
        XCTAssertEqual(Data(bytes), .init([1, 2]))
    }
}

private extension Optional {
    var isSome: Bool { self != nil }
}
