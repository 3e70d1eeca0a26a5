import XCTest

protocol Sampling {}

extension Sampling where Self: XCTestCase {
    func assertPositive(_ number: Int, file: StaticString = #filePath, line: UInt = #line) {
        XCTAssertGreaterThan(number, 0, file: file, line: line)
    }
}

protocol StackContract: XCTestCase {
    var stack: [Int] { get set }
}

extension StackContract {
    func checkPush() {
        stack.append(1)
        XCTAssertEqual(stack, [1])
    }
}

protocol Pausing: XCTestCase {}

extension Pausing {
    func pause() {
        let over = expectation(description: "over")
        DispatchQueue.main.async { over.fulfill() }
        wait(for: [over], timeout: 10)
    }
}

func assertReady(_ isReady: Bool, in test: XCTestCase) { XCTAssertTrue(isReady) }

final class SampleTests: XCTestCase, Sampling {
    func testPositive() { assertPositive(1) }
    func testZeroFails() { assertPositive(0) }
}

final class StackTests: XCTestCase, StackContract {
    var stack: [Int] = []

    func testPushes() { checkPush() }

    func testPushesTwiceFails() {
        checkPush()
        checkPush()
    }
}

final class PauseTests: XCTestCase, Pausing {
    func testPausesMayStay() { pause() }
}

final class HandsItselfOnTests: XCTestCase {
    func testAsAnArgumentMayStayFails() { assertReady(false, in: self) }
}

// testshift:ignore
final class OldSampleTests: XCTestCase, Sampling {
    func testZeroStaysFails() { assertPositive(0) }
}
