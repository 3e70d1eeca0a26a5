import XCTest

final class AccuracyTests: XCTestCase {
    func testFloatingPoint() {
        let third: Float = 1 / 3
        XCTAssertEqual(0.1 + 0.2, 0.3, accuracy: 1e-9)
        XCTAssertEqual(third, 0.333, accuracy: 0.001, "a third")
        XCTAssertEqual(CGFloat(1), 1.05, accuracy: 0.1)
        XCTAssertEqual(Double.infinity, .infinity, accuracy: 0.1)
        XCTAssertEqual(Double(1), 1 + .ulpOfOne, accuracy: .ulpOfOne)
        XCTAssertNotEqual(1.0, 1.2, accuracy: 0.1)
        XCTAssertNotEqual(Double.nan, .nan, accuracy: 1)
        XCTAssertEqual(-0.05, 0.05, accuracy: 0.2)
    }

    func testIntegers() {
        let small: UInt8 = 3
        XCTAssertEqual(small, 5, accuracy: 2)
        XCTAssertEqual(5, small, accuracy: 2)
        XCTAssertEqual(-1, 1, accuracy: 2)
    }

    func testDecimal() {
        let price = Decimal(string: "9.99")!
        XCTAssertEqual(price, 10, accuracy: 0.02)
    }

    func testThrowingAndOptionalOperands() throws {
        let samples: [Double]? = [1.01]
        XCTAssertEqual(try XCTUnwrap(samples?.first), 1, accuracy: 0.1)
        XCTAssertEqual(1, try XCTUnwrap(samples?.last), accuracy: 0.1)
        XCTAssertEqual(samples?.first ?? 0, 1,
                       accuracy: 0.1)
    }

    func testTooFarFails() { XCTAssertEqual(1.0, 1.2, accuracy: 0.1) }
    func testTooCloseFails() { XCTAssertNotEqual(1.0, 1.05, accuracy: 0.1) }
    func testNaNFails() { XCTAssertEqual(Double.nan, .nan, accuracy: .infinity) }
    func testUnsignedFails() { XCTAssertEqual(UInt(1), 9, accuracy: 2) }
    func testDecimalFails() { XCTAssertEqual(Decimal(1), 2, accuracy: 0.5) }
}
