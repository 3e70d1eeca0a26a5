import Testing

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

@MainActor @Suite(.serialized)
struct ParcelTests {
    @Test func label() throws {
        var parcel = Parcel()
        #expect(try requireValue(parcel.label) == "fragile")
        #expect(try #require(parcel.weight) == 3)
    }

    @Test func isSealedFails() {
        var parcel = Parcel()
        #expect(parcel.isSealed as Bool)
    }
}
