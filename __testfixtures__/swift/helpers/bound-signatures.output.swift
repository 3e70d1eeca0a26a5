import Testing

protocol Auditing {
    func audit(_ cents: Int, file: StaticString, line: UInt)
}

protocol Balancing {
    func balance(_ cents: Int, line: UInt)
}

extension Balancing {
    func balance(_ cents: Int, line: UInt = #line) { #expect(cents == 0, sourceLocation: sourceLocationAt(line: line)) }
}

class Clerk {
    func count(_ coins: Int, line: UInt = #line) { #expect(coins > 0, sourceLocation: sourceLocationAt(line: line)) }
}

final class StrictClerk: Clerk {
    override func count(_ coins: Int, line: UInt = #line) { #expect(coins > 9, sourceLocation: sourceLocationAt(line: line)) }
}

func round(_ cents: Int, line: UInt = #line) { #expect(cents % 5 == 0, sourceLocation: sourceLocationAt(line: line)) }

func round(_ cents: Int, file: StaticString, line: UInt) { #expect(cents % 10 == 0, sourceLocation: sourceLocationAt(file: file, line: line)) }

@Suite(.serialized)
final class LedgerTests: Balancing {
    func audit(_ cents: Int, file: StaticString = #filePath, line: UInt = #line) {
        #expect(cents < 100, sourceLocation: sourceLocationAt(file: file, line: line))
    }

    func settle(_ cents: Int, sourceLocation: SourceLocation = #_sourceLocation) {
        #expect(cents == 0, sourceLocation: sourceLocation)
    }

    @MainActor @Test func auditsPasses() {
        audit(5)
        balance(0)
        settle(0)
        round(5)
    }

    @MainActor @Test func countsFails() { StrictClerk().count(3) }
    @MainActor @Test func roundsFails() { round(5, file: #filePath, line: #line) }
}

extension LedgerTests: Auditing {}
