import XCTest

infix operator <>: AdditionPrecedence
infix operator |>: AssignmentPrecedence
infix operator =~

private func <> (left: String, right: String) -> String { left + right }
private func |> <A, B>(value: A, transform: (A) -> B) -> B { transform(value) }
private func =~ (text: String, part: String) -> Bool { text.contains(part) }

private final class Node {
    var next: Node?
    var weight = 2
}

private struct Opaque {}

private enum Light { case red, green, none }

final class ComparisonTests: XCTestCase {
    let two = 2
    let missing: Int? = nil
    let yes = true
    let no = false

    func testEveryKind() {
        let node = Node()
        XCTAssert(yes)
        XCTAssertTrue(two > 1)
        XCTAssertFalse(no)
        XCTAssertNil(missing)
        XCTAssertNotNil(Int("2"))
        XCTAssertEqual(two, 2)
        XCTAssertNotEqual(two, 3)
        XCTAssertIdentical(node, node)
        XCTAssertNotIdentical(node, node.next)
        XCTAssertLessThan(two, 3)
        XCTAssertLessThanOrEqual(two, 2)
        XCTAssertGreaterThan(two, 1)
        XCTAssertGreaterThanOrEqual(two, 2)
    }

    func testTrueFails() { XCTAssertTrue(no) }
    func testFalseFails() { XCTAssertFalse(no || yes) }
    func testNilFails() { XCTAssertNil(missing ?? Int("1")) }
    func testNotNilFails() { XCTAssertNotNil(missing) }
    func testEqualFails() { XCTAssertEqual(no, no || yes) }
    func testNotEqualFails() { XCTAssertNotEqual(missing ?? 2, two) }
    func testIdenticalFails() { XCTAssertIdentical(Node(), Node()) }
    func testLessFails() { XCTAssertLessThan(two, 2) }
    func testNaNIsNotOrderedFails() { XCTAssertGreaterThanOrEqual(Double.nan, 0) }

    func testPrecedence() {
        XCTAssertEqual(two + 1, 6 / two)
        XCTAssertEqual(missing ?? 2, two)
        XCTAssertEqual(two > 1, yes)
        XCTAssertEqual(yes && no, no)
        XCTAssertEqual(yes ? 1 : 0, no ? 0 : 1)
        XCTAssertEqual(0..<two, 0..<2)
        XCTAssertEqual(two & 3, 1 << 1)
        XCTAssertEqual(-two, -2)
        XCTAssertEqual("a" <> "b", "ab")
        XCTAssertEqual(two |> String.init, "2")
        XCTAssertEqual("abc" =~ "b", true)
        XCTAssertFalse("abc" =~ "z")
        XCTAssertFalse(!yes)
        XCTAssertFalse(two == 3)
        XCTAssertFalse(Double("nan")! < 1)
        XCTAssertFalse(1...5 ~= 7)
    }

    func testCasts() {
        let anything: Any = [1]
        XCTAssertTrue(anything is [Int])
        XCTAssertFalse(anything is String)
        XCTAssertEqual(anything as? [Int], [1])
        XCTAssertEqual(anything as! Array<Int>, [1])
        XCTAssertLessThan((anything as! [Int])[0] as Int, 2)
        XCTAssertNil(anything as? String)
        XCTAssertEqual(anything is Int, false)
    }

    func testOptionals() {
        let node: Node? = Node()
        let opaque: Opaque? = Opaque()
        let callback: (() -> Void)? = nil
        let light: Light? = Light.none
        XCTAssertEqual(node?.weight, 2)
        XCTAssertNil(node?.next?.next)
        XCTAssertNotNil(opaque)
        XCTAssertNil(callback)
        XCTAssertEqual(light, Light.none)
        XCTAssertNotEqual(.red, light)
        XCTAssertEqual(nil, missing)
        XCTAssertEqual(node!.weight, 2)
    }

    func testNestedOptionalIsNotNil() {
        let table: [String: Int?] = ["key": nil]
        XCTAssertEqual(table["key"], .some(nil))
        XCTAssertNil(table["other"] ?? nil)
    }

    func testClosuresAndGenerics() {
        XCTAssertEqual([1, 2].map { $0 * 2 }, [2, 4])
        XCTAssertTrue([1, 2].contains { $0 == two })
        XCTAssertEqual(Dictionary<String, Int>(), [:])
        XCTAssertEqual(Result<Int, Never>.success(1).map { $0 + 1 }, .success(2))
        XCTAssertEqual({ 2 }(), two)
        [1, 2].forEach { XCTAssertLessThanOrEqual($0, two) }
    }

    func testMessages() {
        let why = "because"
        XCTAssertTrue(yes, "plain")
        XCTAssertTrue(yes, why)
        XCTAssertTrue(yes, "joined " + why)
        XCTAssertTrue(yes, "two is \(two), \"quoted\"")
        XCTAssertTrue(yes, yes ? "a" : "b")
        XCTAssertTrue(yes, String(format: "%d", two))
        XCTAssertTrue(yes, #"raw \d"#)
        XCTAssertTrue(yes, "")
        XCTAssertTrue(yes, """
            on several
            lines
            """)
        XCTAssertTrue(yes, "first " +
            "second")
    }

    func testPatternBeforeAnAssertion() {
        if case 1...5 = two { XCTAssertTrue(yes) }
    }

    func testMessageIsLazy() {
        let error: Error? = nil
        XCTAssertNil(error, "got \(error!.localizedDescription)")
        XCTAssertTrue(yes, [String]()[0])
    }

    func testLayoutSurvives() {
        XCTAssertEqual(
            two, // what we have
            2 // what we want
        )
        XCTAssertEqual(two,
                       2,
                       "aligned")
        XCTAssertEqual(/* left */ two, /* right */ 2)
        XCTAssertEqual("a\nb", """
            a
            b
            """)
        XCTAssertEqual(Array(two...two), [
            2,
        ])
        XCTAssertEqual (two,2); XCTAssertFalse( no )
        // XCTAssertEqual(two, 3) is a comment
        XCTAssertEqual("XCTAssertTrue(false)".count, 20)
    }

    func testOperandsRunOnceInOrder() {
        var log: [Int] = []
        func note(_ number: Int) -> Int {
            log.append(number)
            return number
        }
        XCTAssertGreaterThan(note(2), note(1))
        XCTAssertEqual(note(3), note(4), accuracy: 1)
        XCTAssertEqual(log, [2, 1, 3, 4])
    }
}
