import Money
@_exported import XCTest

public func assertFree(_ money: Money, file: StaticString = #filePath, line: UInt = #line) {
    XCTAssertEqual(money.cents, 0, file: file, line: line)
}

public func assertAbout(_ money: Money, _ euros: Double, file: StaticString = #filePath, line: UInt = #line) {
    XCTAssertEqual(Double(money.cents) / 100, euros, accuracy: 0.5, file: file, line: line)
}

public func charge(then charged: XCTestExpectation) {
    DispatchQueue.global().async { charged.fulfill() }
}

open class WalletTestCase: XCTestCase {
    public var wallet: Money!

    override open func setUp() { wallet = Money(cents: 100) }
}

public extension XCTestCase {
    func makeGift() -> Money { Money(cents: 0) }
}
