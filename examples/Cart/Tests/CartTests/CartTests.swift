import Cart
import XCTest

final class CartTests: XCTestCase {
    var cart: Cart!

    override func setUp() {
        super.setUp()
        cart = Cart()
    }

    override func tearDown() {
        cart = nil
        super.tearDown()
    }

    func testStartsEmpty() {
        XCTAssertTrue(cart.prices.isEmpty)
        XCTAssertEqual(cart.total, 0)
    }

    func testCouponLowersTheTotal() throws {
        cart.add(price: 250)
        cart.apply(try Coupon("SAVE10"))
        assertTotal(of: cart, is: 225)
    }

    func testRejectsBadCodes() {
        for code in ["", "SAVE", "SAVE200"] {
            XCTAssertThrowsError(try Coupon(code))
        }
    }

    func testSyncs() {
        let synced = expectation(description: "synced")
        cart.sync { synced.fulfill() }
        wait(for: [synced], timeout: 2)
    }
}
