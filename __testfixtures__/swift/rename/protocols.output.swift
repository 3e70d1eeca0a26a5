import Foundation
import Testing

protocol ReadableStore {
    func testReadsNothingAtFirst()
}

protocol WritableStore: ReadableStore {
    func testKeepsWhatIsWritten()
}

protocol Erasable {
    func testErasesEverythingFails()
    func isReady() -> Bool
}

extension Erasable {
    func isReady() -> Bool { true }
}

typealias FullStore = WritableStore & Erasable

func load(_ key: String) throws -> Int { key.count }

@Suite(.serialized)
final class MemoryStoreTests: @preconcurrency FullStore {
    @MainActor @Test func testReadsNothingAtFirst() { expectEqual(try load(""), 0) }

    @MainActor @Test func testKeepsWhatIsWritten() {
        guard let first = ["a"].first else { Issue.record("empty"); return }
        #expect(first == "a")
    }

    @MainActor @Test func testErasesEverythingFails() {
        for key in ["a", "b"] { #expect(key.isEmpty) }
    }

    @MainActor @Test func isNotRequired() throws { #expect(try load("ab") == 2) }
}

@Suite(.serialized)
final class DiskStoreTests {
    @MainActor @Test func testReadsNothingAtFirst() { #expect([Int]().isEmpty) }
    @MainActor @Test func hasAFolder() { #expect(!"store".isEmpty) }
}

extension DiskStoreTests: @preconcurrency ReadableStore {}
