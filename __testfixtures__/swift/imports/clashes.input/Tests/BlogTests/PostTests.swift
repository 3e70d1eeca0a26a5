import XCTest
@testable import Blog

private struct Bold: Trait {}

private func assertAtStart(_ place: SourceLocation, file: StaticString = #filePath, line: UInt = #line) {
    XCTAssertEqual(place.offset, 0, file: file, line: line)
}

final class PostTests: XCTestCase {
    func testTypesOfTheLibrary() {
        let tags: [Tag] = [Tag("swift")]
        let comment: Comment = Comment()
        let exam: Test = Test()
        XCTAssertEqual(tags.first?.name, "swift")
        XCTAssertEqual(comment.text, "")
        XCTAssertEqual(exam.score, 10)
        assertAtStart(SourceLocation())
    }

    func testIssueFails() {
        let issue: Issue = .typo
        XCTFail("found \(issue)")
    }
}
