import XCTest

struct Seat: Equatable {
    let row: Int
    var guest: String?
}

final class Door {
    private(set) var lastVisitor: String?
    private var tickets = [1, 2]
    var nextTicket: Int? { tickets.popLast() }

    func ring(_ visitor: String) -> Bool {
        lastVisitor = visitor
        return true
    }
}

final class Lamp {
    var watts = 40
}

enum BookingError: Error, Equatable {
    case full
    case taken(row: Int)
}

final class Hall {
    var lastRow = 0

    func book(_ row: Int) throws {
        lastRow = row
        throw BookingError.taken(row: row)
    }
}

func price(ofRow row: Int) throws(BookingError) -> Int {
    guard row < 9 else { throw .full }
    return 10 - row
}

final class GuardTests: XCTestCase {
    let seat = Seat(row: 2)
    let plan = [Seat(row: 2, guest: "Ida")]

    func guest(inRow row: Int) -> String? { plan.first { $0.row == row }?.guest }

    func testClosureMeansTheFixture() {
        guard let seat = plan.first(where: { $0.row == seat.row }) else { return XCTFail("not planned") }
        XCTAssertEqual(seat.guest, "Ida")
    }

    func testCallsItsNamesakeFails() {
        guard let guest = guest(inRow: 3) else { return XCTFail("nobody") }
        XCTAssertEqual(guest, "Ida")
    }

    func testReadsItsNamesake() {
        guard let plan = plan.first else {
            // The plan is never empty.
            return XCTFail("no seats")
        }
        XCTAssertEqual(plan.row, 2)
    }

    private func checkPrice(of seats: [Seat]) throws(BookingError) {
        guard let first = seats.first else { return XCTFail("no seats") }
        let cost = try price(ofRow: first.row)
        XCTAssertEqual(try price(ofRow: first.row + 1), cost - 1)
    }

    func testTypedHelper() throws { try checkPrice(of: plan) }

    func testTypedHelperFails() throws { try checkPrice(of: []) }

    func testTypedBlockFails() throws {
        do throws(BookingError) {
            guard let last = plan.dropFirst().last else { return XCTFail("one seat") }
            _ = try price(ofRow: last.row)
        } catch {
            throw error
        }
    }
}

final class ForcedTests: XCTestCase {
    let door = Door()

    func testSwitchAsValue() {
        let guest: String? = "Ida"
        let shown = switch guest?.count { case 0?: String?.none default: guest }
        XCTAssertNotNil(shown)
        XCTAssertEqual(shown!, "Ida")
    }

    func testChangedByALaterCheck() {
        XCTAssertTrue(door.ring("Ida"))
        XCTAssertNotNil(door.lastVisitor)
        XCTAssertEqual(door.lastVisitor!, "Ida")
        XCTAssertEqual(door.ring("Ben"), door.lastVisitor!.hasPrefix("B"))
        XCTAssertEqual(door.lastVisitor!, "Ben")
    }

    func testEveryReadDiffers() {
        XCTAssertNotNil(door.nextTicket)
        let ticket = door.nextTicket!
        XCTAssertEqual(ticket, 1)
    }

    func testIsLetGo() {
        var lamps = (desk: Optional(Lamp()), spare: 0)
        weak var watched = lamps.desk
        XCTAssertNotNil(lamps.desk)
        XCTAssertEqual(lamps.desk!.watts, 40)
        lamps.desk = nil
        XCTAssertNil(watched)
    }

    func testIsStillHeldFails() {
        var lamp: Lamp? = Lamp()
        weak var watched = lamp
        XCTAssertNotNil(watched)
        XCTAssertEqual(watched!.watts, 40)
        lamp = nil
        XCTAssertNotNil(watched)
    }

    func testNothingFollows() {
        var lamp: Lamp?
        lamp = Lamp()
        XCTAssertNotNil(lamp)
        XCTAssertEqual(lamp!.watts, 40)
    }
}

final class ExpectedErrorTests: XCTestCase {
    func testValueIsReadAfterTheCall() {
        let hall = Hall()
        XCTAssertThrowsError(try hall.book(4)) { XCTAssertEqual($0 as? BookingError, .taken(row: hall.lastRow)) }
    }
}
