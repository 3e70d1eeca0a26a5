import XCTest

final class Kettle {
    private(set) var boils = 0

    init(whenHot: @escaping () -> Void = {}) { DispatchQueue.global().async(execute: whenHot) }

    func boil() throws -> Int {
        boils += 1
        return boils
    }

    func boil() async throws -> Int { -1 }
}

final class SynchronousCodeTests: XCTestCase {
    func testSleepLetsNothingRunOnTheMainQueue() {
        let poured = expectation(description: "poured")
        var hasPoured = false
        DispatchQueue.main.async {
            hasPoured = true
            poured.fulfill()
        }
        Thread.sleep(until: Date(timeIntervalSinceNow: 0.01))
        XCTAssertFalse(hasPoured)
        wait(for: [poured], timeout: 10)
    }

    func testGroupInAConditionFails() {
        let (hot, group) = (XCTestExpectation(description: "hot"), DispatchGroup())
        hot.fulfill()
        if group.wait(timeout: .now()) == .success { XCTFail("Nothing was in the group") }
        wait(for: [hot], timeout: 10)
    }

    func testOperations() {
        let hot = expectation(description: "hot")
        let operation = BlockOperation { hot.fulfill() }
        OperationQueue().addOperations([operation], waitUntilFinished: true)
        operation.waitUntilFinished()
        waitForExpectations(timeout: 10)
    }

    func testThrowingOverload() throws {
        let hot = expectation(description: "hot")
        let kettle = Kettle { hot.fulfill() }
        wait(for: [hot], timeout: 10)
        _ = try kettle.boil()
        XCTAssertEqual(try kettle.boil(), 2)
        XCTAssertEqual(try? kettle.boil(), 3)
    }
}

final class ScopeTests: XCTestCase {
    func testConstant() throws {
        let hot = expectation(description: "hot")
        let kettle = Kettle { hot.fulfill() }
        try withExtendedLifetime(kettle) {
            // It is hot by now.
            waitForExpectations(timeout: 10)
            XCTAssertEqual(try XCTUnwrap(Int("0")), kettle.boils)
        }
    }

    func testTemporaryFails() {
        let hot = expectation(description: "hot")
        withExtendedLifetime(Kettle { hot.fulfill() }) {
            wait(for: [hot], timeout: 10)
            XCTAssertEqual($0.boils, 1)
        }
    }

    func testVariableThatIsCleared() {
        let hot = expectation(description: "hot")
        var kettle: Kettle? = Kettle { hot.fulfill() }
        weak var watched = kettle
        withExtendedLifetime(kettle) { _ in
            kettle = nil
            wait(for: [hot], timeout: 10)
            XCTAssertNotNil(watched)
        }
    }

    func testRows() {
        var total = 0
        [("a", 1), ("b", 2)].forEach { name, cups in
            let hot = expectation(description: name)
            hot.fulfill()
            wait(for: [hot], timeout: 10)
            total += cups
        }
        XCTAssertEqual(total, 3)
    }

    func testEarlyReturnStays() {
        [1, 2].forEach { cups in
            if cups == 1 { return }
            let hot = expectation(description: "hot")
            hot.fulfill()
            wait(for: [hot], timeout: 10)
        }
    }
}
