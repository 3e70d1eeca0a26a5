import Foundation
import Testing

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

    @Test func noErrorFails() { expectError(try number("1"), "a comment") { _ in fatalError("no error to see") } } // says: a comment
    @Test func noError() { expectNoError(try number("1")) }
    @Test func errorFails() { expectNoError(try number("")) } // says: Broken

    @Test func requiredValues() throws {
        var flags = [false]
        let flag = try requireValue(flags.popLast())
        #expect(!flag && flags.isEmpty)
    }

    @Test func missingValueFails() { if (try? requireValue(number("x"))) != nil { fatalError("went on") } } // says: nil
    @Test func throwingValueFails() { _ = try? requireValue(number("")) } // says: Broken
    @Test func unmetRequirementFails() throws { throw UnmetRequirement("no camera") }
}

@MainActor
struct AsyncErrors {
    private func later(_ text: String) async throws -> Int? { try number(text) }

    @Test func errorReachesTheHandler() async {
        var caught: (any Error)?
        await expectAsyncError(try await later("")) { caught = $0 }
        #expect(caught is Broken)
    }

    @Test func noErrorFails() async { await expectAsyncError(try await later("1")) } // says: none was thrown
    @Test func noError() async { await expectNoAsyncError(try await later("1")) }
    @Test func errorFails() async { await expectNoAsyncError(try await later("")) } // says: Broken
}

struct Locations {
    @Test func fileAndLine() {
        let location = sourceLocationAt(file: "/a b/File.swift", line: 7)
        #expect(location.fileName == "File.swift" && location.line == 7)
        #expect(sourceLocationAt().line == #line)
        #expect(sourceLocationAt(file: "", line: 0).line == 1)
    }
}
