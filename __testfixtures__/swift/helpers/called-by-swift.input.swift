import XCTest

@propertyWrapper struct Positive {
    var wrappedValue: Int { didSet { XCTAssertGreaterThan(wrappedValue, 0) } }
}

@resultBuilder enum Ascending {
    static func buildBlock(_ values: Int...) -> [Int] {
        XCTAssertEqual(values, values.sorted())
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
    XCTAssertLessThan(text.count, 4)
}

final class UnnamedCallTests: XCTestCase {
    func testWrappedLocalFails() {
        @Positive var stock = 1
        stock -= 2
    }

    func testBuilderFails() {
        @Ascending func steps() -> [Int] {
            2
            1
        }
        _ = steps()
    }

    func testInterpolationFails() {
        print("\(short: "too long")")
    }

    func testInterpolationPasses() {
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
