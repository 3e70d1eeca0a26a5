import Testing

class MiddleTestCase: LoggingTestCase {
    override func setUp() {
        log.append("middle before")
        super.setUp()
        log.append("middle after")
    }

    override func tearDown() {
        log.append("middle down")
        super.tearDown()
    }
}

@MainActor @Suite(.serialized)
final class LeafTests: MiddleTestCase {
    override var expectedLog: [String] {
        ["leaf throwing", "middle before", "root up", "middle after", "middle down", "root down"]
    }

    override func setUpWithError() throws { log.append("leaf throwing") }

    @Test func orderOfHooks() {
        tearDown()
    }
    @Test func disturbsTheLogFails() {
        defer { tearDown() }
        log.append("extra")
    }
}

@MainActor @Suite(.serialized)
final class NoSuperTests: LoggingTestCase {
    override var expectedLog: [String] { ["own up", "root down"] }

    override func setUp() { log.append("own up") }

    @Test func baseSetUpIsSkipped() {
        tearDown()
    }
}

@MainActor @Suite(.serialized)
final class MemoryStorageTests: StorageContract {
    @Test override func testStartsEmpty() { super.testStartsEmpty() }

    @Test override func testKeepsRows() throws { try super.testKeepsRows() }

    @Test override func testSavesLater() async { await super.testSavesLater() }

    @Test override func testSeveralNames() { super.testSeveralNames() }

    @Test func fromAnExtension() { testFromAnExtension() }
}

@MainActor @Suite(.serialized)
class ForgetfulStorageTests: StorageContract {
    override func makeStorage() -> Storage { ForgetfulStorage() }

    @Test override func testStartsEmpty() {
        storage.rows = ["lost"]
        super.testStartsEmpty()
    }

    @Test func testOwn() { #expect(storage is ForgetfulStorage) }

    @Test override func testKeepsRows() throws { try super.testKeepsRows() }

    @Test override func testSavesLater() async { await super.testSavesLater() }

    @Test override func testSeveralNames() { super.testSeveralNames() }

    @Test func fromAnExtension() { testFromAnExtension() }
}

@MainActor @Suite(.serialized)
final class ForgivingStorageTests: ForgetfulStorageTests {
    @Test override func testKeepsRows() throws { #expect(storage.rows == []) }

    @Test override func testStartsEmpty() { super.testStartsEmpty() }

    @Test override func testSavesLater() async { await super.testSavesLater() }

    @Test override func testSeveralNames() { super.testSeveralNames() }

    @Test override func fromAnExtension() { testFromAnExtension() }

    @Test override func testOwn() { super.testOwn() }
}
