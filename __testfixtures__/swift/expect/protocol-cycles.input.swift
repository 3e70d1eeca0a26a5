import XCTest

protocol Screen: AnyObject {}
protocol Root: Screen {}
protocol Page: AnyObject {}

final class Settings: Screen {}

final class Window: Root, Page {
    var children: [Window] = []
    weak var parent: Window?
}

// A value behind a protocol may lead back to itself if a class that names that very protocol can.
final class ScreenTests: XCTestCase {
    func testScreen() {
        let screen: Screen = Settings()
        XCTAssertTrue(screen is Settings)
    }

    func testPageFails() {
        let page: Page = Window()
        XCTAssertFalse(page is Window)
    }
}
