#if canImport(XCTest)
import Dispatch
import XCTest

final class ConditionalTests: XCTestCase {
    func testQueue() { XCTAssertEqual(DispatchQueue(label: "q").sync { UUID().uuidString.count }, 36) }
}
#endif
