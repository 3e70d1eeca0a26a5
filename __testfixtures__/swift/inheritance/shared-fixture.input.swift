import XCTest

final class Client {
    var token: String?
}

typealias NetworkTestCase = ClientTestCase

class ClientTestCase: XCTestCase {
    private(set) var client: Client!
    let timeout: TimeInterval = 10
    class var host: String { "localhost" }

    override func setUpWithError() throws {
        try super.setUpWithError()
        client = Client()
    }

    override func tearDownWithError() throws {
        client = nil
        try super.tearDownWithError()
    }

    func assertSignedIn(file: StaticString = #file, line: UInt = #line) {
        XCTAssertNotNil(client.token, file: file, line: line)
    }
}

final class SignedInTests: ClientTestCase {
    var token: String!

    override class var host: String { "127.0.0.1" }

    override func setUpWithError() throws {
        try super.setUpWithError()
        token = Self.host
        client.token = token
    }

    func testHasAToken() {
        assertSignedIn()
        XCTAssertEqual(token, "127.0.0.1")
    }
}

final class SignedOutTests: NetworkTestCase {
    func testHasNoTokenFails() { assertSignedIn() }
}

final class AsyncSetUpTests: ClientTestCase {
    var hadClient = true

    override func setUp() async throws { hadClient = client != nil }

    func testAsyncHookRunsBeforeTheBase() { XCTAssertFalse(hadClient) }
}

class AbstractTests: XCTestCase {
    var subject: Int { 0 }

    func testSubjectIsPositive() throws {
        guard type(of: self) != AbstractTests.self else { return }
        XCTAssertGreaterThan(subject, 0)
    }
}

final class ConcreteTests: AbstractTests {
    override var subject: Int { 1 }
}
