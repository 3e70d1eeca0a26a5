import Testing
import XCTest

protocol Ticking: AnyObject {
    func tick()
}

func advance(_ clock: Ticking) { clock.tick() }

func describe(_ shape: ShapeTests.Shape) -> String { shape.rawValue }

@Suite(.serialized)
struct ShapeTests {
    enum Shape: String { case square }

    private struct Canvas { var shapes: [Shape] = [] }

    static func make() -> Shape { .square }

    @MainActor @Test func describes() { #expect(describe(Self.make()) == "square") }
    @MainActor @Test func canvasFails() { #expect(Canvas().shapes.count == 1) }
}

final class ShapeLegacyTests: XCTestCase {
    typealias Shape = ShapeTests.Shape

    private struct Canvas { var shapes: [Shape] = [] }

    static func make() -> Shape { .square }

    func testSpeedStays() {
        measure { _ = describe(Shape.square) + "\(Canvas(shapes: [ShapeLegacyTests.make()]))" }
    }
}

@MainActor @Suite(.serialized)
struct OtherTests {
    @Test func borrowsAStatic() { #expect(ShapeTests.make() == .square) }
}

@Suite(.serialized)
final class ClockTests {
    private var ticks = 0

    func tearDown() { #expect(ticks > 0) }

    @MainActor @Test func ticksMayStay() {
        defer { tearDown() }
        advance(self)
    }
    @MainActor @Test func idleMayStayFails() {
        tearDown()
    }
}

final class ClockLegacyTests: XCTestCase {
    private var ticks = 0

    override func tearDown() { XCTAssertGreaterThan(ticks, 0) }

    #if os(Linux) || os(macOS)
    func testSpeedStays() { measure { advance(self) } }
    #endif
}

extension ClockTests: Ticking {
    func tick() { ticks += 1 }
}

extension ClockLegacyTests: Ticking {
    func tick() { ticks += 1 }
}

@MainActor @Suite(.serialized)
struct TakenLegacyTests {
    @Test func unrelated() { #expect("a".count == 1) }
}

@MainActor @Suite(.serialized)
struct TakenTests {
    var first = 1, second = 2

    #if DEBUG
    @available(macOS 12, *)
    @Test func inDebug() { #expect(first == 1) }
    #endif
}

@available(macOS 12, *)
final class TakenLegacyTests2: XCTestCase {
    var first = 1, second = 2

    #if DEBUG
    func testSpeedInDebugStays() { measure { _ = second } }
    #endif
}
