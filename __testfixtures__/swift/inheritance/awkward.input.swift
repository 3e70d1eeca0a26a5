import XCTest

protocol Codec {
    init()
    func encode(_ number: Int) -> String
}

struct DecimalCodec: Codec {
    func encode(_ number: Int) -> String { String(number) }
}

class CodecTestCase<Subject: Codec>: XCTestCase {
    let subject = Subject()

    func assertEncodes(_ number: Int, as text: String) { XCTAssertEqual(subject.encode(number), text) }
}

final class DecimalCodecTests: CodecTestCase<DecimalCodec> {
    func testGenericBaseMayStay() { assertEncodes(1, as: "1") }
    func testGenericBaseMayStayFails() { assertEncodes(1, as: "2") }
}

class ResourceTestCase: XCTestCase {
    var isOpen = false

    override func setUp() async throws {
        await Task.yield()
        isOpen = true
        addTeardownBlock { XCTAssertTrue(self.isOpen, "closed too early") }
    }

    override func tearDown() async throws {
        await Task.yield()
        XCTAssertTrue(isOpen)
    }

    func testIsOpen() { XCTAssertTrue(isOpen) }
}

final class FileResourceTests: ResourceTestCase {
    override func setUp() async throws {
        XCTAssertFalse(isOpen)
        try await super.setUp()
    }

    func testClosesEarlyFails() { isOpen = false }
}

final class LeakyResourceTests: ResourceTestCase {
    override func tearDown() { isOpen = false }

    func testOwnHookRunsBeforeTheBaseFails() {}
}

class TransportContract: XCTestCase {
    func deliver() -> Int { 1 }

    func testDelivers() { XCTAssertEqual(deliver(), 1) }
    func testRetries() throws { XCTAssertEqual(deliver(), 1) }
}

final class SlowTransportTests: TransportContract {
    override func deliver() -> Int {
        let delivered = expectation(description: "delivered")
        DispatchQueue.main.async { delivered.fulfill() }
        wait(for: [delivered], timeout: 10)
        return super.deliver()
    }
}

final class OneWayTransportTests: TransportContract {
    override func testRetries() throws { throw XCTSkip("cannot retry") }
    override func testDelivers() {}
}

class HaltingTestCase: XCTestCase {
    override func setUp() {
        super.setUp()
        continueAfterFailure = false
    }
}

final class HaltingTests: HaltingTestCase {
    let name_: String

    required init(name: String, testClosure: @escaping XCTestCaseClosure) {
        name_ = name
        super.init(name: name, testClosure: testClosure)
    }

    func testOwnInitializerMayStay() { XCTAssertFalse(name_.isEmpty) }
}

final class OtherHaltingTests: HaltingTestCase {
    func testInheritsHaltingFails() { XCTAssertEqual("a".count, 2) }
}
