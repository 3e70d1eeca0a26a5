import Testing
@testable import Blog
@testable import struct Blog.Test
@testable import struct Blog.Tag
@testable import enum Blog.Issue
@testable import class Blog.Comment
@testable import protocol Blog.Trait
@testable import struct Blog.SourceLocation

private struct Bold: Trait {}

private func assertAtStart(_ place: SourceLocation, sourceLocation: Testing.SourceLocation = #_sourceLocation) {
    #expect(place.offset == 0, sourceLocation: sourceLocation)
}

@MainActor @Suite(.serialized)
struct PostTests {
    @Test func typesOfTheLibrary() {
        let tags: [Tag] = [Tag("swift")]
        let comment: Comment = Comment()
        let exam: Test = Test()
        #expect(tags.first?.name == "swift")
        #expect(comment.text == "")
        #expect(exam.score == 10)
        assertAtStart(SourceLocation())
    }

    @Test func issueFails() {
        let issue: Issue = .typo
        Testing.Issue.record("found \(issue)")
    }
}
