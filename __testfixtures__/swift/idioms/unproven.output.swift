import Foundation
import Testing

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

@MainActor @Suite(.serialized)
struct GuardTests {
    let seat = Seat(row: 2)
    let plan = [Seat(row: 2, guest: "Ida")]

    func guest(inRow row: Int) -> String? { plan.first { $0.row == row }?.guest }

    @Test func closureMeansTheFixture() {
        guard let seat = plan.first(where: { $0.row == seat.row }) else { Issue.record("not planned"); return }
        #expect(seat.guest == "Ida")
    }

    @Test func callsItsNamesakeFails() {
        guard let guest = guest(inRow: 3) else { Issue.record("nobody"); return }
        #expect(guest == "Ida")
    }

    @Test func readsItsNamesake() throws {
        // The plan is never empty.
        let plan = try #require(plan.first, "no seats")
        #expect(plan.row == 2)
    }

    private func checkPrice(of seats: [Seat]) throws(BookingError) {
        guard let first = seats.first else { Issue.record("no seats"); return }
        let cost = try price(ofRow: first.row)
        expectEqual(try price(ofRow: first.row + 1), cost - 1)
    }

    @Test func typedHelper() throws { try checkPrice(of: plan) }

    @Test func typedHelperFails() throws { try checkPrice(of: []) }

    @Test func typedBlockFails() throws {
        do throws(BookingError) {
            guard let last = plan.dropFirst().last else { Issue.record("one seat"); return }
            _ = try price(ofRow: last.row)
        } catch {
            throw error
        }
    }
}

@MainActor @Suite(.serialized)
struct ForcedTests {
    let door = Door()

    @Test func switchAsValue() throws {
        let guest: String? = "Ida"
        let shown = switch guest?.count { case 0?: String?.none default: guest }
        let unwrappedShown = try #require(shown)
        #expect(unwrappedShown == "Ida")
    }

    @Test func changedByALaterCheck() throws {
        #expect(door.ring("Ida"))
        let lastVisitor = try #require(door.lastVisitor)
        #expect(lastVisitor == "Ida")
        #expect(door.ring("Ben") == door.lastVisitor!.hasPrefix("B"))
        #expect(door.lastVisitor! == "Ben")
    }

    @Test func everyReadDiffers() {
        #expect(door.nextTicket != nil)
        let ticket = door.nextTicket!
        #expect(ticket == 1)
    }

    @Test func isLetGo() {
        var lamps = (desk: Optional(Lamp()), spare: 0)
        weak var watched = lamps.desk
        #expect(lamps.desk != nil)
        #expect(lamps.desk!.watts == 40)
        lamps.desk = nil
        #expect(watched == nil)
    }

    @Test func isStillHeldFails() {
        var lamp: Lamp? = Lamp()
        weak var watched = lamp
        #expect(watched != nil)
        #expect(watched!.watts == 40)
        lamp = nil
        #expect(watched != nil)
    }

    @Test func nothingFollows() throws {
        var lamp: Lamp?
        lamp = Lamp()
        let unwrappedLamp = try #require(lamp)
        #expect(unwrappedLamp.watts == 40)
    }
}

@MainActor @Suite(.serialized)
struct ExpectedErrorTests {
    @Test func valueIsReadAfterTheCall() {
        let hall = Hall()
        expectError(try hall.book(4)) { #expect($0 as? BookingError == .taken(row: hall.lastRow)) }
    }
}
