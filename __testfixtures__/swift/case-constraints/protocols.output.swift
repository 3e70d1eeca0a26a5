import Testing
import XCTest

protocol Sampling {}

extension Sampling where Self: AnyObject {
    func assertPositive(_ number: Int, file: StaticString = #filePath, line: UInt = #line) {
        dualAssertGreaterThan(number, 0, file: file, line: line)
    }
}

protocol StackContract: AnyObject {
    var stack: [Int] { get set }
}

extension StackContract {
    func checkPush() {
        stack.append(1)
        #expect(stack == [1])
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

@Suite(.serialized)
final class SampleTests: Sampling {
    @MainActor @Test func positive() { assertPositive(1) }
    @MainActor @Test func zeroFails() { assertPositive(0) }
}

@Suite(.serialized)
final class StackTests: StackContract {
    var stack: [Int] = []

    @MainActor @Test func pushes() { checkPush() }

    @MainActor @Test func pushesTwiceFails() {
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
