import XCTest

enum GateError: Error { case shut, jammed }

func pass() throws { throw GateError.shut }

final class HeadTests: XCTestCase {
    func testEveryHeadIsTheSame() {
        XCTAssertThrowsError(try pass()) { XCTAssertEqual($0 as? GateError, .shut) }
        XCTAssertThrowsError(try pass()) { error in XCTAssertEqual(error as? GateError, .shut) }
        XCTAssertThrowsError(try pass()) { (error) in XCTAssertEqual(error as? GateError, .shut) }
        XCTAssertThrowsError(try pass()) { (_ error: Error) in XCTAssertEqual(error as? GateError, .shut) }
        XCTAssertThrowsError(try pass()) { (error: any Error) -> Void in XCTAssertEqual((error as? GateError), (.shut)) }
    }

    func testOtherErrorFails() {
        XCTAssertThrowsError(try pass()) { (_ error: any Swift.Error) in
            /* It is only shut. */
            XCTAssertEqual(error as? GateError, .jammed)
        }
    }
}
