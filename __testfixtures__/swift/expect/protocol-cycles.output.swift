import Testing

protocol Screen: AnyObject {}
protocol Root: Screen {}
protocol Page: AnyObject {}

final class Settings: Screen {}

final class Window: Root, Page {
    var children: [Window] = []
    weak var parent: Window?
}

// A value behind a protocol may lead back to itself if a class that names that very protocol can.
@MainActor @Suite(.serialized)
struct ScreenTests {
    @Test func testScreen() {
        let screen: Screen = Settings()
        #expect(screen is Settings)
    }

    @Test func pageFails() {
        let page: Page = Window()
        #expect(!(page is Window) as Bool)
    }
}
