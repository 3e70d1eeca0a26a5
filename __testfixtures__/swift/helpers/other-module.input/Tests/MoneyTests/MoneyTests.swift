import Money
import MoneyTestSupport

final class MoneyTests: WalletTestCase {
    func testAbout() {
        assertAbout(wallet, 1.2)
        assertFree(makeGift())
        XCTAssertEqual(Data().count, 0)
    }

    func testAboutFails() { assertAbout(wallet, 3) }
    func testFreeFails() { assertFree(wallet) }

    func testCharges() {
        let charged = expectation(description: "charged")
        charge(then: charged)
        wait(for: [charged], timeout: 10)
    }
}
