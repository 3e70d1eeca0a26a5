import Testing
import XCTest

@propertyWrapper struct Positive {
    var wrappedValue: Int { didSet { dualAssertGreaterThan(wrappedValue, 0) } }
}

@resultBuilder enum Ascending {
    static func buildBlock(_ values: Int...) -> [Int] {
        #expect(values == values.sorted())
        return values
    }
}

extension DefaultStringInterpolation {
    mutating func appendInterpolation(short text: String) {
        checkLength(of: text)
        appendLiteral(text)
    }
}

func checkLength(of text: String) {
    dualAssertLessThan(text.count, 4)
}

@MainActor @Suite(.serialized)
struct UnnamedCallTests {
    @Test func wrappedLocalFails() {
        @Positive var stock = 1
        stock -= 2
    }

    @Test func builderFails() {
        @Ascending func steps() -> [Int] {
            2
            1
        }
        _ = steps()
    }

    @Test func interpolationFails() {
        print("\(short: "too long")")
    }

    @Test func interpolationPasses() {
        print("\(short: "ok")")
    }
}

final class StayingTests: XCTestCase {
    // testshift:ignore
    func testWrappedLocalStaysFails() {
        @Positive var stock = 1
        stock = 0
    }
}
