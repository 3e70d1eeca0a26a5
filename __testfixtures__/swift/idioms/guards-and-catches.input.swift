import XCTest

private enum VaultError: Error, Equatable { case locked, missing }

private func open(_ key: String) throws -> Int {
    if key == "locked" { throw VaultError.locked }
    if key == "missing" { throw VaultError.missing }
    return 1
}

private func openLater(_ key: String) async throws -> Int { try open(key) }

final class IdiomTests: XCTestCase {
    func testGuard() {
        guard let first = [1].first else {
            XCTFail("empty")
            return
        }
        guard let text = Int("2")?.description else { return XCTFail() }
        guard let one = Int("1"), let two = Int("2") else {
            XCTFail("not numbers")
            return
        }
        XCTAssertEqual(first + one, two)
        XCTAssertEqual(text, "2")
    }

    func testGuardFails() {
        guard let first = [Int]().first else {
            XCTFail("empty")
            return
        }
        XCTAssertEqual(first, 0)
    }

    func testGuardShadows() {
        let number = Int("1")
        guard let number = number else { return XCTFail("nil") }
        let flag = Bool("false")
        guard let flag else { return XCTFail("nil") }
        guard var list = Optional([number]) else { return XCTFail("nil") }
        list.append(2)
        XCTAssertFalse(flag)
    }

    func testGuardOfOptionalTry() {
        guard let value = try? open("key") else { return XCTFail("locked") }
        guard let flag = ["a": false]["a"] else { return XCTFail("absent") }
        XCTAssertEqual(value, 1)
        XCTAssertFalse(flag)
    }

    func testGuardInAClosureLeavesOnlyTheClosureFails() {
        var seen = 0
        ["x", "1"].forEach { text in
            guard let number = Int(text) else { return XCTFail(text) }
            seen += number
        }
        XCTAssertEqual(seen, 1)
    }

    func testGuardUnderACatchFails() {
        do {
            guard let number = Int("x") else { return XCTFail("no number") }
            _ = try open("\(number)")
        } catch {}
    }

    func testExpectedError() {
        do {
            _ = try open("locked")
            XCTFail("opened")
        } catch VaultError.locked {
        } catch {
            XCTFail("unexpected \(error)")
        }
        do {
            _ = try open("missing")
            XCTFail("opened")
        } catch {
            // as it should
        }
        do {
            _ = try open("missing")
            XCTFail()
        } catch let error as VaultError {
            XCTAssertEqual(error, .missing)
        } catch {
            XCTFail()
        }
    }

    func testExpectedErrorLater() async throws {
        do {
            _ = try await openLater("locked")
            XCTFail("opened")
        } catch is VaultError {}
    }

    func testNoErrorFails() {
        do {
            _ = try open("key")
            XCTFail("opened")
        } catch {}
    }

    func testOtherErrorFails() throws {
        do {
            _ = try open("missing")
            XCTFail("opened")
        } catch VaultError.locked {}
    }

    func testErrorIsOptional() {
        do {
            _ = try open("key")
        } catch {
            XCTAssertEqual(error as? VaultError, .locked)
        }
    }

    func testEarlyReturnInsideDo() {
        do {
            if try open("key") == 1 { return }
            XCTFail("not one")
        } catch {}
    }
}
