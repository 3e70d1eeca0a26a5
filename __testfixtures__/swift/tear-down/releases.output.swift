import Foundation
import Testing

final class Pool { var loans = 0 }

final class Loan {
    unowned let pool: Pool
    init(from pool: Pool) {
        self.pool = pool
        pool.loans += 1
    }
    deinit { pool.loans -= 1 }
}

protocol Surface: AnyObject {}
final class Canvas: Surface { deinit { dispatchPrecondition(condition: .onQueue(.main)) } }
struct Easel { let surfaces: [any Surface] = [Canvas()] }

@MainActor @Suite(.serialized)
final class OrderedReleaseTests {
    let pool: Pool
    var loan: Loan!

    private let suiteTurn: SuiteTurn

    init() async {
        suiteTurn = await SuiteTurn()
        pool = Pool()
        loan = Loan(from: pool)
    }

    func tearDown() {
        loan = nil
    }

    @Test func lendsTwiceFails() {
        defer { tearDown() }
        #expect(pool.loans == 2)
    }
}

@Suite(.serialized)
final class OwnedDeinitTests {
    var easel: Easel!

    private let suiteTurn: SuiteTurn

    @MainActor init() async {
        suiteTurn = await SuiteTurn()
        easel = Easel()
    }
    func tearDown() { easel = nil }

    @Test func hasASurface() async {
        await withTearDown {
            #expect(self.easel.surfaces.count == 1)
        } tearDown: {
            await MainActor.run { tearDown() }
        }
    }
}

@Suite(.serialized)
final class NeverReleasedTests {
    let canvas = Canvas()

    @MainActor init() async {
        await SharedStateLock.acquire()
        keepAlive(self)
    }

    @Test func leavesItAlone() async {
        defer { SharedStateLock.release() }
        #expect(!(canvas === Pool()))
    }
}

@MainActor @Suite(.serialized)
struct UnnoticedReleaseTests {
    let pool: Pool

    private let suiteTurn: SuiteTurn

    init() async {
        suiteTurn = await SuiteTurn()
        pool = Pool()
    }

    @Test func startsFull() { #expect(pool.loans == 0) }
}
