import XCTest

@propertyWrapper
struct Counted<Value> {
    private var value: Value
    private(set) var reads = 0

    init(wrappedValue: Value) { value = wrappedValue }

    var wrappedValue: Value {
        mutating get {
            reads += 1
            return value
        }
    }
}

@propertyWrapper
struct Kept<Value> {
    let wrappedValue: Value
}

struct Parcel {
    @Counted var label: String? = "fragile"
    @Counted var isSealed = false
    @Kept var weight: Int? = 3
}

final class ParcelTests: XCTestCase {
    func testLabel() throws {
        var parcel = Parcel()
        XCTAssertEqual(try XCTUnwrap(parcel.label), "fragile")
        XCTAssertEqual(try XCTUnwrap(parcel.weight), 3)
    }

    func testIsSealedFails() {
        var parcel = Parcel()
        XCTAssertTrue(parcel.isSealed)
    }
}
