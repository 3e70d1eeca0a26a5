import XCTest

struct Loud: Equatable, CustomStringConvertible {
    var description: String {
        XCTFail("was described")
        return ""
    }

    static func == (left: Loud, right: Loud) -> Bool {
        XCTFail("was compared")
        return true
    }
}

struct Picky: Decodable {
    init(from decoder: Decoder) throws {
        XCTAssertEqual(try decoder.singleValueContainer().decode(Int.self), 1)
    }
}

class Handler {
    func handle() {}
}

final class FailingHandler: Handler {
    override func handle() { XCTFail("handled") }
}

enum Handlers {
    static let current: Handler = FailingHandler()
}

struct Watched {
    var value = 0 { didSet { XCTAssertGreaterThan(value, 0) } }
}

func ~= (pattern: String, number: Int) -> Bool {
    XCTFail("was matched")
    return true
}

func makeWatched() -> Watched { Watched() }

final class MovingTests: XCTestCase {
    func testInterpolationFails() { _ = "\(Loud())" }
    func testEqualityFails() { _ = [Loud()].contains(Loud()) }
    func testDecodingFails() throws { _ = try JSONDecoder().decode([Picky].self, from: Data("[2]".utf8)) }
    func testOverrideFails() { Handlers.current.handle() }

    func testObserverFails() {
        var watched = makeWatched()
        watched.value = -1
    }

    func testPatternFails() {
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
