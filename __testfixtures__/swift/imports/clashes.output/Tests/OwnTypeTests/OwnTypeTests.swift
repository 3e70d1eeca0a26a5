import Testing

struct Issue { let number: Int }
struct Suite { let rooms: Int }
struct Confirmation { let code: String }

@MainActor @Suite(.serialized)
struct OwnTypeTests {
    struct Test {
        let input: Int
    }

    @Test func typesOfTheModule() {
        #expect(Suite(rooms: 2).rooms == Test(input: 2).input)
        #expect(Confirmation(code: "a").code == "a")
    }

    @Test func issueFails() {
        Testing.Issue.record("issue \(Issue(number: 1).number)")
    }
}
