import Testing

func port(of service: String) -> Int? { service == "web" ? 80 : nil }

// From inside a closure, such as the one that a macro writes, Swift sees variables that are declared further on.
@MainActor @Suite(.serialized)
struct LaterNameTests {
    let hosts = ["a", "b"]

    func isOpen(_ port: Int) -> Bool { port == 80 }
    func banner() throws -> String { "hello" }

    @Test func ownName() throws {
        let port = try requireValue(port(of: "web"))
        #expect(port == 80)
    }

    @Test func ownNameFails() throws {
        let port: Int = try requireValue(port(of: "mail"))
        #expect(port == 25)
    }

    @Test func ownNameAsReceiver() throws {
        let hosts = try #require(hosts.first)
        #expect(hosts == "a")
    }

    @Test func ownNameIsForced() throws {
        let port = port(of: "web")
        let unwrappedPort = try #require(port)
        #expect(unwrappedPort == 80)
    }

    @Test func declaredFurtherOn() {
        for number in [80] { #expect(isOpen(number) as Bool) }
        let isOpen = 1
        #expect(isOpen == 1)
    }

    @Test func throwingCheck() throws {
        expectNoError(try banner())
        let banner = try self.banner()
        #expect(banner == "hello")
    }
}
