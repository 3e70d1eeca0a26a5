import XCTest

func port(of service: String) -> Int? { service == "web" ? 80 : nil }

// From inside a closure, such as the one that a macro writes, Swift sees variables that are declared further on.
final class LaterNameTests: XCTestCase {
    let hosts = ["a", "b"]

    func isOpen(_ port: Int) -> Bool { port == 80 }
    func banner() throws -> String { "hello" }

    func testOwnName() throws {
        let port = try XCTUnwrap(port(of: "web"))
        XCTAssertEqual(port, 80)
    }

    func testOwnNameFails() throws {
        let port: Int = try XCTUnwrap(port(of: "mail"))
        XCTAssertEqual(port, 25)
    }

    func testOwnNameAsReceiver() throws {
        let hosts = try XCTUnwrap(hosts.first)
        XCTAssertEqual(hosts, "a")
    }

    func testOwnNameIsForced() {
        let port = port(of: "web")
        XCTAssertNotNil(port)
        XCTAssertEqual(port!, 80)
    }

    func testDeclaredFurtherOn() {
        for number in [80] { XCTAssertTrue(isOpen(number)) }
        let isOpen = 1
        XCTAssertEqual(isOpen, 1)
    }

    func testThrowingCheck() throws {
        XCTAssertNoThrow(try banner())
        let banner = try self.banner()
        XCTAssertEqual(banner, "hello")
    }
}
