import Testing
import XCTest

extension XCTest {
    func assertWeighs(_ portion: Portion<Grams>, _ grams: Grams, line: UInt = #line) {
        guard case .some(let weight, _) = portion else { return XCTFail("nothing to weigh", line: line) }
        XCTAssertEqual(weight, grams, line: line)
    }
}

extension SuiteHelpers {
    func assertWeighs(_ portion: Portion<Grams>, _ grams: Grams, sourceLocation: SourceLocation = #_sourceLocation) {
        guard case .some(let weight, _) = portion else { Issue.record("nothing to weigh", sourceLocation: sourceLocation); return }
        #expect(weight == grams, sourceLocation: sourceLocation)
    }
}

enum Portion<Unit> {
    case none
    case some(Unit, spare: Bool)
}

typealias Grams = Int

extension Portion where Unit: Numeric {
    static func exactly(_ amount: Unit) -> Portion<Unit> { .some(amount, spare: false) }
}

func doubled(_ grams: Grams) -> Grams { grams * 2 }

@MainActor @Suite(.serialized)
struct ScaleTests: SuiteHelpers {
    @Test func weighsFlourPasses() { assertWeighs(.exactly(doubled(50)), 100) }

    @Test func weighsNothingFails() {
        let portion = Portion<Grams>.none
        assertWeighs(portion, 0)
    }
}

final class BowlTests: XCTestCase {
    // testshift:ignore
    func testWeighsSugarMayStayFails() { assertWeighs(Portion.exactly(20), 25) }
}
