import Testing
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

@Suite(.serialized)
class ResourceTestCase {
    var isOpen = false

    init() async throws {
        do {
            try await setUpAsync()
        } catch {
            do { try await tearDownAsync() } catch { Issue.record(error) }
            throw error
        }
    }

    func tearDown() {}

    let testScope = TestScope()

    func setUpAsync() async throws {
        await Task.yield()
        isOpen = true
        testScope.addTeardownBlock { #expect(self.isOpen, "closed too early") }
    }

    func tearDownAsync() async throws {
        await Task.yield()
        #expect(isOpen)
    }

    @MainActor @Test func testIsOpen() async {
        await withTearDown {
            #expect(self.isOpen)
        } tearDown: {
            await testScope.finishAsync()
            tearDown()
            do { try await tearDownAsync() } catch { Issue.record(error) }
        }
    }
}

@Suite(.serialized)
final class FileResourceTests: ResourceTestCase {
    override func setUpAsync() async throws {
        #expect(!isOpen)
        try await super.setUpAsync()
    }

    @MainActor @Test func closesEarlyFails() async {
        await withTearDown {
            isOpen = false
        } tearDown: {
            await testScope.finishAsync()
            tearDown()
            do { try await tearDownAsync() } catch { Issue.record(error) }
        }
    }

    @MainActor @Test override func testIsOpen() async { await super.testIsOpen() }
}

@Suite(.serialized)
final class LeakyResourceTests: ResourceTestCase {
    override func tearDown() { isOpen = false }

    @MainActor @Test func ownHookRunsBeforeTheBaseFails() async {
        await withTearDown {} tearDown: {
            await testScope.finishAsync()
            tearDown()
            do { try await tearDownAsync() } catch { Issue.record(error) }
        }
    }

    @MainActor @Test override func testIsOpen() async { await super.testIsOpen() }
}

@MainActor @Suite(.serialized)
class TransportContract {
    func deliver() async -> Int { 1 }

    @Test func testDelivers() async { #expect(await deliver() == 1) }
    @Test func testRetries() async throws { #expect(await deliver() == 1) }
}

@MainActor @Suite(.serialized)
final class SlowTransportTests: TransportContract {
    override func deliver() async -> Int {
        await confirmation("delivered", timeout: 10) { delivered in
            DispatchQueue.main.async { delivered() }
        }
        return await super.deliver()
    }

    @Test override func testDelivers() async { await super.testDelivers() }

    @Test override func testRetries() async throws { try await super.testRetries() }
}

@MainActor @Suite(.serialized)
final class OneWayTransportTests: TransportContract {
    @Test(.disabled("cannot retry"))
    override func testRetries() async throws { }
    @Test override func testDelivers() async {}
}

class HaltingTestCase: XCTestCase {
    override func setUp() {
        super.setUp()
        continueAfterFailure = false
    }
}

// testshift:twin-of HaltingTestCase (which goes once its last XCTest subclass has moved)
@MainActor
class HaltingSuite {
    init() {
        setUp()
    }

    func setUp() {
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

@MainActor @Suite(.serialized)
final class OtherHaltingTests: HaltingSuite {
    @Test func inheritsHaltingFails() throws { try #require("a".count == 2) }
}
