import Testing
import XCTest

@MainActor @Suite(.serialized)
struct PlatformTests {
    @Test func everywhere() {
        #expect(UInt8.bitWidth == 8)
    }
}

final class PlatformLegacyTests: XCTestCase {
    func testOnOnePlatformMayStay() {
        #if os(watchOS)
        XCTExpectFailure("32 bits")
        #endif
        XCTAssertEqual(Int.bitWidth, 64)
    }
}
