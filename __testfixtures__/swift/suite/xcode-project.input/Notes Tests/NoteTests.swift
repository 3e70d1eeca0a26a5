import XCTest
@testable import Notes

class NoteTests: XCTestCase {
    var note: Note!

    override func setUp() { note = Note() }

    func testSlowSync() {
        let synced = expectation(description: "synced")
        synced.assertForOverFulfill = false
        note.sync(synced.fulfill)
        wait(for: [synced], timeout: 5)
    }

    func testActivityMayStay() {
        XCTContext.runActivity(named: "rename") { _ in
            note.title = "a"
            XCTAssertEqual(note.title, "a")
        }
    }

    func testKeyPathStays() {
        let changed = keyValueObservingExpectation(for: note!, keyPath: "title", expectedValue: "a")
        note.title = "a"
        wait(for: [changed], timeout: 1)
    }
}
