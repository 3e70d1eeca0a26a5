import XCTest

struct Issue { let number: Int }
struct Suite { let rooms: Int }
struct Confirmation { let code: String }

final class OwnTypeTests: XCTestCase {
    struct Test {
        let input: Int
    }

    func testTypesOfTheModule() {
        XCTAssertEqual(Suite(rooms: 2).rooms, Test(input: 2).input)
        XCTAssertEqual(Confirmation(code: "a").code, "a")
    }

    func testIssueFails() {
        XCTFail("issue \(Issue(number: 1).number)")
    }
}
