import Library
import XCTest

extension LoanTests {
    func testRefusesAnUnknownTitle() {
        XCTAssertThrowsError(try shelf.lend("Dune")) { error in
            XCTAssertEqual(error as? LoanError, .unknown("Dune"))
        }
    }
}
