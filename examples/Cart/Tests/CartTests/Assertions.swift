import Cart
import XCTest

func assertTotal(of cart: Cart, is expected: Int, file: StaticString = #filePath, line: UInt = #line) {
    XCTAssertEqual(cart.total, expected, "prices: \(cart.prices)", file: file, line: line)
}
