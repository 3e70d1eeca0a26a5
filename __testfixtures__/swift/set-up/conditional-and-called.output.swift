import Testing

enum Journal { static var lines: [String] = [] }

@MainActor @Suite(.serialized)
final class PerPlatformTests {
    var drives: [String] = []

    #if !os(Windows)
    func setUpWithError() throws { drives = ["/"] }
    func tearDown() { #expect(drives == ["/"]) }
    #endif

    #if os(WASI)
    func setUp() { drives = [] }
    #endif

    init() throws {
        #if !os(Windows)
        try setUpWithError()
        #endif
        #if os(WASI)
        setUp()
        #endif
    }

    @Test func hasARoot() {
        defer {
            #if !os(Windows)
            tearDown()
            #endif
        }
        #expect(drives.count == 1)
    }
    @Test func leavesAMountFails() {
        defer {
            #if !os(Windows)
            tearDown()
            #endif
        }
        drives.append("/mnt")
    }
}

@MainActor @Suite(.serialized)
final class StartOverTests {
    var basket: [Int]!

    init() {
        _ = Self.didSetUpSuite
        setUp()
    }

    private static func setUpSuite() { Journal.lines = ["open"] }

    private static let didSetUpSuite: Void = setUpSuite()
    func setUp() { basket = [] }
    func tearDown() { basket = nil }

    @Test func emptiesTheBasket() {
        defer { tearDown() }
        basket.append(1)
        tearDown()
        #expect(basket == nil)
        self.setUp()
        #expect(basket == [])
    }

    @Test func reopens() {
        defer { tearDown() }
        Journal.lines = []
        Self.setUpSuite()
        #expect(Journal.lines == ["open"])
    }
}
