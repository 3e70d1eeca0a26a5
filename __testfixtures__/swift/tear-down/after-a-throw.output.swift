import Testing

enum Pool {
    static var borrowed = 0
}

@Suite(.serialized)
final class PoolTests {
    var again: (() -> Void)?

    @MainActor init() async {
        await SharedStateLock.acquire()
        Pool.borrowed += 1
    }
    func tearDown() { Pool.borrowed -= 1 }

    @MainActor @Test func aThrowFails() throws {
        defer {
            tearDown()
            SharedStateLock.release()
        }
        throw CancellationError()
    }

    @MainActor @Test func bRetainsItself() {
        defer {
            tearDown()
            SharedStateLock.release()
        }
        again = { self.again = nil }
        #expect(Pool.borrowed == 1)
    }

    @MainActor @Test func cSeesOneLoan() {
        defer {
            tearDown()
            SharedStateLock.release()
        }
        #expect(Pool.borrowed == 1)
    }
}

@MainActor @Suite(.serialized)
final class FailingSetUpTests {
    init() async throws {
        await SharedStateLock.acquire()
        do {
            try setUpWithError()
        } catch {
            tearDown()
            SharedStateLock.release()
            throw error
        }
    }

    func setUpWithError() throws {
        Pool.borrowed += 1
        throw CancellationError()
    }

    func tearDown() { Pool.borrowed -= 1 }

    @Test func neverRunsFails() {
        tearDown()
        SharedStateLock.release()
    }
}
