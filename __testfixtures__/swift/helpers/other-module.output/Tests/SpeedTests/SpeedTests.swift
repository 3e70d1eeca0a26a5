import Money
import MoneyTestSupport
import XCTest

final class SpeedTests: XCTestCase {
    func testSpeedStaysFails() {
        measure { _ = makeGift() }
        assertFree(Money(cents: 1))
    }
}
