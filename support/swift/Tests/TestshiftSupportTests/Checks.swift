import Foundation
import Testing
import TestshiftSupport

private struct Broken: Error {}

private func number(_ text: String) throws -> Int? {
    guard !text.isEmpty else { throw Broken() }
    return Int(text)
}

struct Accuracy {
    @Test func floatingPoint() {
        #expect(isApproximatelyEqual(0.1 + 0.2, 0.3, accuracy: 1e-9))
        #expect(isApproximatelyEqual(1.0, 1.5, accuracy: 0.5))
        #expect(!isApproximatelyEqual(1.0, 1.6, accuracy: 0.5))
        #expect(!isApproximatelyEqual(-0.4, 0.4, accuracy: 0.5))
        #expect(isApproximatelyEqual(Double.infinity, .infinity, accuracy: 0))
        #expect(!isApproximatelyEqual(Double.infinity, -.infinity, accuracy: 1))
        #expect(!isApproximatelyEqual(Double.nan, .nan, accuracy: .infinity))
    }

    @Test func integersAndDecimals() {
        #expect(isApproximatelyEqual(UInt8(0), 2, accuracy: 2))
        #expect(!isApproximatelyEqual(UInt8(0), 255, accuracy: 2))
        #expect(!isApproximatelyEqual(UInt8(255), 0, accuracy: 2))
        #expect(isApproximatelyEqual(-3, -1, accuracy: 2))
        #expect(isApproximatelyEqual(Decimal(10), 11, accuracy: 1))
        #expect(!isApproximatelyEqual(Decimal(-10), 10, accuracy: 1))
    }
}

struct Errors {
    @Test func errorReachesTheHandler() {
        var caught: (any Error)?
        expectError(try number("")) { caught = $0 }
        #expect(caught is Broken)
    }

    @Test func noErrorIsRecorded() async {
        await fails(saying: "a comment") { expectError(try number("1"), "a comment") { _ in fatalError("no error to see") } }
    }

    @Test func noError() { expectNoError(try number("1")) }

    @Test func errorIsRecorded() async {
        await fails(saying: "Broken") { expectNoError(try number("")) }
    }

    @Test func requiredValues() throws {
        var flags = [false]
        let flag = try requireValue(flags.popLast())
        #expect(!flag && flags.isEmpty)
    }

    @Test func missingValueIsRecorded() async {
        await fails(saying: "nil") { if (try? requireValue(number("x"))) != nil { fatalError("went on") } }
    }

    @Test func throwingValueIsRecorded() async {
        await fails(saying: "Broken") { _ = try? requireValue(number("")) }
    }

    @Test func unmetRequirementKeepsItsMessage() { #expect(UnmetRequirement("no camera").message == "no camera") }
}

@MainActor
struct AsyncErrors {
    private func later(_ text: String) async throws -> Int? { try number(text) }

    @Test func errorReachesTheHandler() async {
        var caught: (any Error)?
        await expectAsyncError(try await later("")) { caught = $0 }
        #expect(caught is Broken)
    }

    @Test func noErrorIsRecorded() async {
        await fails(saying: "none was thrown") { await expectAsyncError(try await later("1")) }
    }

    @Test func noError() async { await expectNoAsyncError(try await later("1")) }

    @Test func errorIsRecorded() async {
        await fails(saying: "Broken") { await expectNoAsyncError(try await later("")) }
    }
}

struct Locations {
    @Test func fileAndLine() {
        let location = sourceLocationAt(file: "/a b/File.swift", line: 7)
        #expect(location.fileName == "File.swift" && location.line == 7)
        #expect(sourceLocationAt().line == #line)
        #expect(sourceLocationAt(file: "", line: 0).line == 1)
    }
}

struct PlainComparisons {
    private let object = Marker()
    private final class Marker: Sendable {}
    private func thrown() throws -> Int { throw CancellationError() }

    @Test func eachHolds() throws {
        expectEqual(1, 1); try requireEqual(1, 1)
        expectNotEqual(1, 2); try requireNotEqual(1, 2)
        expectApproximatelyEqual(1, 1.1, accuracy: 0.2); try requireApproximatelyEqual(1, 1.1, accuracy: 0.2)
        expectNotApproximatelyEqual(1, 2, accuracy: 0.2); try requireNotApproximatelyEqual(1, 2, accuracy: 0.2)
        expectLessThan(1, 2); try requireLessThan(1, 2)
        expectLessThanOrEqual(1, 1); try requireLessThanOrEqual(1, 1)
        expectGreaterThan(2, 1); try requireGreaterThan(2, 1)
        expectGreaterThanOrEqual(1, 1); try requireGreaterThanOrEqual(1, 1)
        expectIdentical(object, object); try requireIdentical(object, object)
        expectNotIdentical(object, nil); try requireNotIdentical(object, nil)
        expectNil(Int("x")); try requireNil(Int("x"))
        expectNotNil(1); try requireNotNil(1)
    }

    @Test func unequalIsRecorded() async {
        await fails(saying: "(1) is not equal to (2): why") { expectEqual(1, 2, "why") }
    }

    @Test func wideRangeIsRecorded() async {
        await fails(saying: "(0...9223372036854775807)") { expectEqual(0...Int.max, 1...Int.max) }
    }

    @Test func unorderedIsRecorded() async {
        await fails(saying: "(nan) is less than (0.0)") { expectGreaterThanOrEqual(Double.nan, 0) }
    }

    @Test func presentIsRecorded() async {
        await fails(saying: "(1) is not nil") { expectNil(1) }
    }

    @Test func thrownIsRecorded() async {
        await fails(saying: "An operand threw") { expectEqual(try thrown(), 1) }
    }

    @Test func requiredIsRecorded() async {
        await fails(saying: "is not less than") { if (try? requireLessThan(1, 1)) != nil { fatalError("went on") } }
    }
}
