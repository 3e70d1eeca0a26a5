import XCTest

typealias Check = (Int, StaticString, UInt) -> Void

func assertSmall(_ number: Int, file: StaticString = #filePath, line: UInt = #line) {
    XCTAssertLessThan(number, 10, file: file, line: line)
}

func assertPresent(_ text: String) { XCTAssertFalse(text.isEmpty) }

func fail(_ message: String, file: StaticString = #filePath, line: UInt = #line) {
    XCTFail(message, file: file, line: line)
}

func expectEqual<T: Equatable>(_ first: T, _ second: T, file: StaticString = #filePath, line: UInt = #line) {
    guard first != second else { return }
    return fail("\(first) is not \(second)", file: file, line: line)
}

func assertThrows<T, E: Error & Equatable>(
    _ expression: @autoclosure () throws -> T,
    _ expected: E,
    in file: StaticString = #file,
    line: UInt = #line
) {
    var thrown: Error?
    XCTAssertThrowsError(try expression(), file: file, line: line) { thrown = $0 }
    XCTAssertEqual(thrown as? E, expected, file: file, line: line)
}

func assertNoThrow<T>(_ body: @autoclosure () throws -> T, file: StaticString = #filePath, line: UInt = #line) throws -> T {
    do {
        return try body()
    } catch {
        XCTFail("threw \(error)", file: (file), line: line)
        throw error
    }
}

func assertHolds(_ condition: @autoclosure () throws -> Bool, _ message: String? = nil, line: Int = #line) rethrows {
    let holds = try condition()
    XCTAssert(holds, message ?? "", line: UInt(line))
}

func assertAll(_ numbers: Int..., where holds: (Int) -> Bool, file: StaticString = #filePath, line: UInt = #line) {
    XCTAssertTrue(numbers.allSatisfy(holds), file: file, line: line)
    XCTAssertNotNil(numbers.first(where: holds), file: file, line: line)
}

func assertAdvances(_ iterator: inout some IteratorProtocol, file: StaticString = #filePath, line: UInt = #line) {
    XCTAssertNotNil(iterator.next(), file: file, line: line)
}

func unwrapped<T>(_ value: T?, file: StaticString = #filePath, line: UInt = #line) throws -> T {
    try XCTUnwrap(value, file: file, line: line)
}

func assertFixtureExists(named name: String, file: StaticString = #filePath, line: UInt = #line) {
    let folder = URL(fileURLWithPath: "\(file)").deletingLastPathComponent()
    XCTAssertFalse(folder.appendingPathComponent(name).path.isEmpty, file: file, line: line)
}

infix operator ==>

func ==> (left: Int, right: Int) { XCTAssertEqual(left, right) }

enum Expect {
    static let isOne: (Int) -> Void = { XCTAssertEqual($0, 1) }

    static func zero(_ number: Int, file: StaticString = #filePath, line: UInt = #line) {
        XCTAssertEqual(number, 0, file: file, line: line)
    }
}

struct Validator {
    init(_ number: Int, file: StaticString = #filePath, line: UInt = #line) {
        XCTAssertGreaterThan(number, 0, file: file, line: line)
    }

    func callAsFunction(_ number: Int) { XCTAssertNotEqual(number, 0) }
}

private enum Refusal: Error { case always }

private func refuse() throws -> Int { throw Refusal.always }

final class ValueTests: XCTestCase {
    func testAll() throws {
        let check: Check = assertSmall
        check(1, #filePath, #line)
        ["a"].forEach(assertPresent)
        expectEqual(1, 1)
        assertThrows(try refuse(), Refusal.always)
        XCTAssertEqual(try assertNoThrow(Int("1")), 1)
        assertHolds(1 < 2)
        assertAll(1, 2, where: { $0 > 0 })
        var iterator = [1].makeIterator()
        assertAdvances(&iterator)
        XCTAssertFalse(try unwrapped(Bool("false")))
        assertFixtureExists(named: "a")
        1 ==> 1
        Expect.isOne(1)
        Expect.zero(0)
        Validator(1)(1)
    }

    func testReferenceFails() {
        let check: Check = assertSmall(_:file:line:)
        check(10, #filePath, #line)
    }

    func testForEachFails() { [""].forEach(assertPresent) }
    func testReturnedHelperFails() { expectEqual(1, 2) }
    func testNothingThrownFails() { assertThrows(1, Refusal.always) }
    func testSwallowedFails() { _ = try? assertNoThrow(try refuse()) }
    func testIntLineFails() { assertHolds(2 < 1, "backwards") }
    func testOperatorFails() { 1 ==> 2 }
    func testStaticClosureFails() { Expect.isOne(2) }
    func testInitializerFails() { _ = Validator(0) }
    func testCallAsFunctionFails() { Validator(1)(0) }

    func testLocalHelperFails() {
        func check(_ number: Int, line: UInt = #line) {
            XCTAssertEqual(number, 1, line: line)
            assertSmall(number, line: line)
        }
        check(1)
        check(2)
    }

    func testAssertionItselfAsAValueMayStayFails() {
        let report: (String, StaticString, UInt) -> Void = XCTFail
        report("by reference", #filePath, #line)
    }
}
