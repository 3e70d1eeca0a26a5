import XCTest

private enum Token: Equatable {
    case number(Int), word(String), end
}

private struct Flags: OptionSet {
    let rawValue: Int
    static let bold = Flags(rawValue: 1), italic = Flags(rawValue: 2)
}

private struct Version: Comparable, ExpressibleByStringLiteral {
    let text: String
    init(stringLiteral text: String) { self.text = text }
    static func < (left: Version, right: Version) -> Bool { left.text < right.text }
}

private indirect enum JSON: Equatable, ExpressibleByNilLiteral, ExpressibleByArrayLiteral, ExpressibleByIntegerLiteral {
    case null, list([JSON]), number(Int)
    init(nilLiteral: ()) { self = .null }
    init(arrayLiteral items: JSON...) { self = .list(items) }
    init(integerLiteral number: Int) { self = .number(number) }
}

private class Animal: Equatable {
    static func == (left: Animal, right: Animal) -> Bool { true }
}

private final class Cat: Animal {}

/// A query builder's `==` and `!` do not give a Bool.
private struct Column: Equatable {
    let name: String
    static func == (left: Column, right: Int) -> String { "\(left.name) = \(right)" }
}

@dynamicMemberLookup
private struct Bag {
    subscript(dynamicMember key: String) -> Bool { key == "isOpen" }
}

private func decoded<T: Decodable>(_ text: String) -> T? { try? JSONDecoder().decode(T.self, from: Data(text.utf8)) }
private func isValid(_ number: Int, strict: Bool = true) -> Bool { number > 0 }
private func isValid(_ text: String) -> Bool { !text.isEmpty }

final class InferenceTests: XCTestCase {
    func testImplicitMembers() {
        let tokens: [Token] = [.number(1), .end]
        let flags: Flags = [.bold]
        XCTAssertEqual(tokens, [.number(1), .end])
        XCTAssertEqual([.number(1), .end], tokens)
        XCTAssertEqual(.end, tokens.last)
        XCTAssertEqual(Token.word("a"), .word("a"))
        XCTAssertTrue(flags.contains(.bold))
        XCTAssertEqual(flags, .bold)
        XCTAssertNotEqual(flags, [])
        XCTAssertEqual(flags.union(.italic), [.bold, .italic])
        XCTAssertEqual(Date(timeIntervalSince1970: 0).compare(.distantPast), .orderedDescending)
    }

    func testLiteralsOnBothSides() {
        let one = 1, name = "a"
        XCTAssertEqual([one, 2], [1, 2])
        XCTAssertEqual([name], ["a"])
        XCTAssertEqual([name: one], ["a": 1])
        XCTAssertEqual([1, 2] + [3], [1, 2, 3])
        XCTAssertEqual("\(one)", "1")
        XCTAssertEqual(1.5, 1.5)
    }

    func testExpressibleTypes() {
        let version: Version = "1.0"
        let json: JSON = [1, nil]
        XCTAssertLessThan(version, "2.0")
        XCTAssertGreaterThan("2.0", version)
        XCTAssertEqual(json, [1, nil])
        XCTAssertEqual(JSON.null, nil)
    }

    func testNilLiteralTypeIsNotNil() {
        let json = JSON.null
        XCTAssertNotNil(json)
    }

    func testSubclassesAndExistentials() {
        let cat = Cat(), animal: Animal = cat
        let object: AnyObject = cat
        let error: (any Error)? = nil
        let hashable: AnyHashable = 1
        let info: [String: Any] = ["id": 1]
        XCTAssertEqual(cat, animal)
        XCTAssertIdentical(object, cat)
        XCTAssertIdentical(cat as Animal?, animal)
        XCTAssertNil(error)
        XCTAssertEqual(hashable, 1)
        XCTAssertNotNil(info["id"])
        XCTAssertNil(info["name"])
    }

    func testReturnTypeComesFromTheOtherSide() {
        XCTAssertEqual(decoded("[1]"), [1])
        XCTAssertEqual("a", decoded("\"a\""))
        XCTAssertTrue(decoded("true") ?? false)
        XCTAssertNil(decoded("x") as Int?)
    }

    func testOverloadsAndDefaults() {
        XCTAssertTrue(isValid(1))
        XCTAssertTrue(isValid("a"))
        XCTAssertFalse(isValid(0, strict: false))
        XCTAssertTrue(Bag().isOpen)
        XCTAssertEqual(Column(name: "id") == 1, "id = 1")
        XCTAssertTrue("abc".range(of: "B", options: [.caseInsensitive]) != nil)
        XCTAssertTrue(FileManager.default.fileExists(atPath: "/"))
    }

    func testSlicesAndStrings() {
        let numbers = [1, 2, 3]
        let text = "a,b"
        XCTAssertEqual(numbers.prefix(2), [1, 2])
        XCTAssertEqual(numbers.reversed(), [3, 2, 1])
        XCTAssertEqual([3, 2, 1], numbers.reversed())
        XCTAssertEqual(numbers.lazy.map { $0 }.count, 3)
        XCTAssertEqual(text.split(separator: ",").first, "a")
        XCTAssertEqual(text.dropFirst(2), "b")
        XCTAssertEqual(text.map(String.init), ["a", ",", "b"])
        XCTAssertEqual(Set(numbers), [3, 2, 1])
        XCTAssertEqual(numbers.indices, 0..<3)
        XCTAssertEqual([[1], []].joined().count, 1)
        XCTAssertEqual(numbers.map { Double($0) / 2 }, [0.5, 1, 1.5])
    }

    func testNumbers() {
        let byte: UInt8? = 200
        let interval: TimeInterval? = 60
        let float: Float = 0.1
        XCTAssertEqual(byte, 200)
        XCTAssertEqual(byte, 1 << 7 | 72)
        XCTAssertEqual(interval, 60)
        XCTAssertEqual(interval, 120 / 2)
        XCTAssertEqual(float, 0.1)
        XCTAssertEqual(-1, Int8(truncatingIfNeeded: 255))
        XCTAssertEqual(UInt64.max, 18_446_744_073_709_551_615)
        XCTAssertEqual(Double(1) / 2, 1 / 2)
        XCTAssertEqual(Decimal(string: "1.5"), 1.5)
        XCTAssertEqual(NSNumber(value: 1), 1)
    }

    func testImplicitlyUnwrapped() {
        let flag: Bool! = true
        let count: Int! = 2
        let absent: String! = nil
        XCTAssertTrue(flag)
        XCTAssertFalse(!flag)
        XCTAssertEqual(count, 2)
        XCTAssertGreaterThan(count, 1)
        XCTAssertEqual(Double(count), 2, accuracy: 0.1)
        XCTAssertTrue(count.isMultiple(of: 2))
        XCTAssertNil(absent)
        XCTAssertNotEqual(absent, "a")
    }

    func testOptionalChains() {
        let text: String? = "abc"
        let none: String? = nil
        XCTAssertEqual(text?.hasPrefix("a"), true)
        XCTAssertTrue(text?.isEmpty == false)
        XCTAssertTrue(text!.hasPrefix("a"))
        XCTAssertFalse(none?.isEmpty ?? false)
        XCTAssertNotEqual(none?.count, 0)
    }

    func testOperandIsReadBeforeTheOtherChangesIt() {
        var stack = [1, 2]
        XCTAssertEqual(stack.count, stack.removeLast())
        XCTAssertEqual(stack.removeLast(), stack.count + 1)
    }
}
