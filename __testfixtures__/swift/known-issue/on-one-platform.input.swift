import XCTest

final class PlatformTests: XCTestCase {
    func testEverywhere() {
        XCTAssertEqual(UInt8.bitWidth, 8)
    }

    func testOnOnePlatformMayStay() {
        #if os(watchOS)
        XCTExpectFailure("32 bits")
        #endif
        XCTAssertEqual(Int.bitWidth, 64)
    }
}
