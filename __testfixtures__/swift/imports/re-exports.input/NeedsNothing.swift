// A header comment stays on top.

import XCTest

final class NeedsNothingTests: XCTestCase {
    struct UIState { var isBusy = false }

    func testStandardLibraryOnly() { XCTAssertFalse(UIState().isBusy) }
}
