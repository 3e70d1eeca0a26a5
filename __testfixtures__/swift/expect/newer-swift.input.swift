import XCTest

final class BufferTests: XCTestCase {
    func testPointee() {
        unsafe withUnsafePointer(to: 7) { pointer in
            XCTAssertEqual(7, unsafe pointer.pointee)
            XCTAssertFalse(unsafe pointer.pointee.isMultiple(of: 2))
            unsafe XCTAssertGreaterThan(pointer.pointee, 0)
            XCTAssertEqual(try twice(7), unsafe pointer.pointee * 2)
        }
    }

    func testSpanFails() {
        let bytes: [UInt8] = [4, 5]
        let view = bytes.span
        XCTAssertTrue(view.isEmpty)
        XCTAssertTrue(bytes.span.isEmpty)
        XCTAssertEqual(view.count, 2)
    }

    func testDefaultInMessageFails() {
        let unit: String? = nil
        XCTAssertEqual(unit, "kB", "the unit is \(unit, default: "missing")")
    }
}

func twice(_ number: Int) throws -> Int { 2 * number }
