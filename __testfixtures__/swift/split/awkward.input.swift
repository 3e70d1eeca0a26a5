import XCTest

protocol Ticking: AnyObject {
    func tick()
}

func advance(_ clock: Ticking) { clock.tick() }

func describe(_ shape: ShapeTests.Shape) -> String { shape.rawValue }

final class ShapeTests: XCTestCase {
    enum Shape: String { case square }

    private struct Canvas { var shapes: [Shape] = [] }

    static func make() -> Shape { .square }

    func testDescribes() { XCTAssertEqual(describe(Self.make()), "square") }
    func testCanvasFails() { XCTAssertEqual(Canvas().shapes.count, 1) }

    func testSpeedStays() {
        measure { _ = describe(Shape.square) + "\(Canvas(shapes: [ShapeTests.make()]))" }
    }
}

final class OtherTests: XCTestCase {
    func testBorrowsAStatic() { XCTAssertEqual(ShapeTests.make(), .square) }
}

final class ClockTests: XCTestCase {
    private var ticks = 0

    override func tearDown() { XCTAssertGreaterThan(ticks, 0) }

    func testTicksMayStay() { advance(self) }
    func testIdleMayStayFails() {}

    #if os(Linux) || os(macOS)
    func testSpeedStays() { measure { advance(self) } }
    #endif
}

extension ClockTests: Ticking {
    func tick() { ticks += 1 }
}

final class TakenLegacyTests: XCTestCase {
    func testUnrelated() { XCTAssertEqual("a".count, 1) }
}

@available(macOS 12, *)
final class TakenTests: XCTestCase {
    var first = 1, second = 2

    #if DEBUG
    func testInDebug() { XCTAssertEqual(first, 1) }
    func testSpeedInDebugStays() { measure { _ = second } }
    #endif
}
