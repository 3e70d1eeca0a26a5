import Foundation
import Testing

@MainActor @Suite(.serialized)
struct BufferTests {
    @Test func pointee() {
        unsafe withUnsafePointer(to: 7) { pointer in
            #expect(unsafe 7 == pointer.pointee)
            #expect(unsafe !pointer.pointee.isMultiple(of: 2))
            #expect(unsafe pointer.pointee > 0)
            expectEqual(try twice(7), unsafe pointer.pointee * 2)
        }
    }

    @Test func spanFails() {
        let bytes: [UInt8] = [4, 5]
        let view = bytes.span
        #expect((view.isEmpty) as Bool)
        #expect((bytes.span.isEmpty) as Bool)
        #expect(view.count == 2)
    }

    @Test func defaultInMessageFails() {
        let unit: String? = nil
        #expect(unit == "kB", Comment(rawValue: "the unit is \(unit, default: "missing")"))
    }
}

func twice(_ number: Int) throws -> Int { 2 * number }
