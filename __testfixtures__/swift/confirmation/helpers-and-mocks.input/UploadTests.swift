import XCTest

final class UploadTests: XCTestCase {
    private let uploader = Uploader()
    private var uploaded: XCTestExpectation!

    func testSpy() {
        let spy = UploadSpy(expectation(description: "uploaded"))
        uploader.delegate = spy
        uploader.upload(3)
        waitForExpectations(timeout: 10)
        XCTAssertEqual(spy.sizes, [3])
    }

    func testSpyAssertsFails() {
        XCTAssertEqual(upload(0), [0])
    }

    func testThroughTwoHelpers() {
        XCTAssertEqual(uploadTwice(2), 2)
        XCTAssertTrue(upload(1).contains(1))
        if upload(4).count != 1 { XCTFail("one upload") }
    }

    func testSharedHelper() throws {
        let value: Int = try awaitValue { done in DispatchQueue.global().async { done(4) } }
        XCTAssertEqual(value, 4)
        XCTAssertEqual(try awaitValue { $0("now") }, "now")
        XCTAssertNoThrow(try awaitValue { $0(1) })
    }

    func testSharedHelperFails() throws {
        let _: Int = try awaitValue(timeout: 0.05) { _ in }
    }

    func testLocalFunctionWaits() {
        func pause() {
            let over = expectation(description: "over")
            DispatchQueue.main.async { over.fulfill() }
            wait(for: [over], timeout: 10)
        }
        pause()
    }

    private func upload(_ size: Int) -> [Int] {
        uploaded = expectation(description: "uploaded")
        let spy = UploadSpy(uploaded)
        uploader.delegate = spy
        uploader.upload(size)
        wait(for: [uploaded], timeout: 10)
        return spy.sizes
    }

    private func uploadTwice(_ size: Int) -> Int {
        upload(size).count + self.upload(size).count
    }
}

final class WaitingHookTests: XCTestCase {
    var isConnected = false

    override func setUp() {
        let connected = expectation(description: "connected")
        DispatchQueue.main.async {
            self.isConnected = true
            connected.fulfill()
        }
        wait(for: [connected], timeout: 10)
    }

    override func tearDown() {
        let closed = XCTestExpectation(description: "closed")
        if isConnected { DispatchQueue.main.async { closed.fulfill() } }
        wait(for: [closed], timeout: isConnected ? 10 : 0.05)
    }

    func testIsConnected() { XCTAssertTrue(isConnected) }
    func testTearDownTimesOutFails() { isConnected = false }
}
