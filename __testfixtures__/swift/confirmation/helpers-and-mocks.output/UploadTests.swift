import Foundation
import Testing

@MainActor @Suite(.serialized)
final class UploadTests: SuiteHelpers {
    private let uploader = Uploader()
    private var uploaded: TimedConfirmation!

    let testScope = TestScope()

    private let suiteTurn: SuiteTurn

    init() async {
        suiteTurn = await SuiteTurn()
    }

    @Test func testSpy() async {
        defer { testScope.finish() }
        let spy = UploadSpy(testScope.confirmation("uploaded"))
        uploader.delegate = spy
        uploader.upload(3)
        await fulfillment(of: testScope.pending, timeout: 10)
        #expect(spy.sizes == [3])
    }

    @Test func spyAssertsFails() async {
        defer { testScope.finish() }
        #expect(await upload(0) == [0])
    }

    @Test func throughTwoHelpers() async {
        defer { testScope.finish() }
        #expect(await uploadTwice(2) == 2)
        #expect(await upload(1).contains(1))
        if await upload(4).count != 1 { Issue.record("one upload") }
    }

    @Test func sharedHelper() async throws {
        let value: Int = try await awaitValue { done in DispatchQueue.global().async { done(4) } }
        #expect(value == 4)
        do { #expect(try await awaitValue { $0("now") } == "now") } catch { Issue.record(error) }
        await #expect(throws: Never.self) { try await awaitValue { $0(1) } }
    }

    @Test func sharedHelperFails() async throws {
        let _: Int = try await awaitValue(timeout: 0.05) { _ in }
    }

    @Test func localFunctionWaits() async {
        func pause() async {
            await confirmation("over", timeout: 10) { over in
                DispatchQueue.main.async { over() }
            }
        }
        await pause()
    }

    private func upload(_ size: Int) async -> [Int] {
        uploaded = testScope.confirmation("uploaded")
        let spy = UploadSpy(uploaded)
        uploader.delegate = spy
        uploader.upload(size)
        await fulfillment(of: [uploaded], timeout: 10)
        return spy.sizes
    }

    private func uploadTwice(_ size: Int) async -> Int {
        await upload(size).count + self.upload(size).count
    }
}

@Suite(.serialized)
final class WaitingHookTests {
    var isConnected = false

    @MainActor init() async {
        await SharedStateLock.acquire()
        await confirmation("connected", timeout: 10) { connected in
            DispatchQueue.main.async {
                self.isConnected = true
                connected()
            }
        }
    }

    @MainActor func tearDown() async {
        let closed = TimedConfirmation(description: "closed")
        if isConnected { DispatchQueue.main.async { closed.fulfill() } }
        await fulfillment(of: [closed], timeout: isConnected ? 10 : 0.05)
    }

    @MainActor @Test func testIsConnected() async {
        defer { SharedStateLock.release() }
        await withTearDown {
            #expect(self.isConnected)
        } tearDown: {
            await tearDown()
        }
    }
    @MainActor @Test func tearDownTimesOutFails() async {
        defer { SharedStateLock.release() }
        await withTearDown {
            isConnected = false
        } tearDown: {
            await tearDown()
        }
    }
}
