import Testing
import XCTest

@MainActor @Suite(.serialized)
struct GreetingTests: SuiteHelpers {
    @Test func greets() {
        assertGreets("Hello, Ada")
        #expect(count(of: Size.small) == 1)
        #expect(Self.sampleName == "Ada")
    }

    @Test func rudeFails() { self.assertGreets("Go away") }
    @Test func onTheRootClassFails() { assertEmpty("a") }
}

@MainActor @Suite(.serialized)
struct UnrelatedTests {
    @Test func usesNoHelper() { #expect("a".count == 1) }
}

final class SpeedTests: XCTestCase {
    func testSpeedStaysFails() {
        measure { _ = onlyForSpeed().sorted() }
        assertGreets("Go away")
    }
}
