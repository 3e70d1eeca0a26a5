import Money
import MoneyTestSupport
import Testing

@MainActor @Suite(.serialized)
final class MoneyTests: WalletTestCase {
    @Test func about() {
        assertAbout(wallet, 1.2)
        assertFree(makeGift())
        #expect(Data().count == 0)
    }

    @Test func aboutFails() { assertAbout(wallet, 3) }
    @Test func freeFails() { assertFree(wallet) }

    @Test func charges() async {
        let charged = TimedConfirmation("charged")
        charge(then: charged)
        await fulfillment(of: [charged], timeout: 10)
    }
}
