import Foundation
import Testing

func slug(_ title: String) -> String { title.lowercased() }

@MainActor @Suite(.serialized)
struct NameTests {
    let total = 3

    @Test func urlParsing() { #expect(total == 3) }
    @Test func id() { #expect(total == 3) }
    @Test func snake_case() { #expect(total == 3) }
    @Test func testlowercase() { #expect(total == 3) }
    @Test func testing() { #expect(total == 3) }
    @Test func test() { #expect(total == 3) }
    @Test func test404() { #expect(total == 3) }
    @Test func test_1() { #expect(total == 3) }
    @Test func testDefault() { #expect(total == 3) }
    @Test func testInit() { #expect(total == 3) }
    @Test func testSelf() { #expect(total == 3) }
    @Test func testTotal() { #expect(total == 3) }
    @Test func testSlug() { #expect(slug("A") == "a") }
    @Test func testMax() { #expect(max(1, total) == 3) }
    @Test func testPrint() { print(total) }
    @Test func twin() { #expect(total == 3) }
    @Test func test_twin() { #expect(total == 3) }
    @Test func übergröße() { #expect(total == 3) }
    @Test func test合計() { #expect(total == 3) }
    @Test func testConfirmation() { #expect(total == 3) }

    @Test func testOwnName() {
        #expect(#function == "testOwnName()")
    }

    @Test func testOwnNameThroughAHelper() {
        #expect(caller() == "testOwnNameThroughAHelper()")
    }

    @Test func ownNameAsADescription() async {
        await confirmation(#function, timeout: 1) { done in
            done()
        }
    }

    @Test func testCalled() { #expect(total == 3) }
    @Test func testCaller() { testCalled() }

    private func caller(_ name: String = #function) -> String { name }
}
