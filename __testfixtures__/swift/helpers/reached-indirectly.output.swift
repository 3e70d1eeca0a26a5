import Testing
import XCTest

struct Loud: Equatable, CustomStringConvertible {
    var description: String {
        dualFail("was described")
        return ""
    }

    static func == (left: Loud, right: Loud) -> Bool {
        dualFail("was compared")
        return true
    }
}

struct Picky: Decodable {
    init(from decoder: Decoder) throws {
        dualAssertEqual(try decoder.singleValueContainer().decode(Int.self), 1)
    }
}

class Handler {
    func handle() {}
}

final class FailingHandler: Handler {
    override func handle() { dualFail("handled") }
}

enum Handlers {
    static let current: Handler = FailingHandler()
}

struct Watched {
    var value = 0 { didSet { #expect(value > 0) } }
}

func ~= (pattern: String, number: Int) -> Bool {
    dualFail("was matched")
    return true
}

func makeWatched() -> Watched { Watched() }

@MainActor @Suite(.serialized)
struct MovingTests {
    @Test func interpolationFails() { _ = "\(Loud())" }
    @Test func equalityFails() { _ = [Loud()].contains(Loud()) }
    @Test func decodingFails() throws { _ = try JSONDecoder().decode([Picky].self, from: Data("[2]".utf8)) }
    @Test func overrideFails() { Handlers.current.handle() }

    @Test func observerFails() {
        var watched = makeWatched()
        watched.value = -1
    }

    @Test func patternFails() {
        switch CommandLine.arguments.count {
        case "one": break
        default: break
        }
    }
}

// testshift:ignore
final class StayingTests: XCTestCase {
    func testInterpolationStaysFails() { _ = "\(Loud())" }
    func testDecodingStaysFails() throws { _ = try JSONDecoder().decode([Picky].self, from: Data("[2]".utf8)) }
    func testOverrideStaysFails() { Handlers.current.handle() }

    func testPatternStaysFails() {
        switch CommandLine.arguments.count {
        case "one": break
        default: break
        }
    }
}
