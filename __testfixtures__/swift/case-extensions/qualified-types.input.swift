import XCTest

extension XCTest {
    enum Portion<Unit> {
        case none
        case some(Unit, spare: Bool)
    }

    typealias Grams = Int

    func assertWeighs(_ portion: Portion<Grams>, _ grams: Grams, line: UInt = #line) {
        guard case .some(let weight, _) = portion else { return XCTFail("nothing to weigh", line: line) }
        XCTAssertEqual(weight, grams, line: line)
    }
}

extension XCTestCase.Portion where Unit: Numeric {
    static func exactly(_ amount: Unit) -> XCTestCase.Portion<Unit> { .some(amount, spare: false) }
}

func doubled(_ grams: XCTestCase.Grams) -> XCTestCase.Grams { grams * 2 }

final class ScaleTests: XCTestCase {
    func testWeighsFlourPasses() { assertWeighs(.exactly(doubled(50)), 100) }

    func testWeighsNothingFails() {
        let portion = XCTestCase.Portion<XCTestCase.Grams>.none
        assertWeighs(portion, 0)
    }
}

final class BowlTests: XCTestCase {
    // testshift:ignore
    func testWeighsSugarMayStayFails() { assertWeighs(XCTestCase.Portion.exactly(20), 25) }
}
