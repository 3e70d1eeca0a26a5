import Testing
import XCTest
@testable import Notes

@MainActor @Suite(.serialized, .oneAtATime)
struct NoteTests {
    let note = Note()

    @Test func testSlowSync() async {
        let synced = TimedConfirmation("synced")
        synced.assertForOverFulfill = false
        note.sync(synced.fulfill)
        await fulfillment(of: [synced], timeout: 5)
    }

    @Test func activityMayStay() {
        runActivity(named: "rename") { _ in
            note.title = "a"
            #expect(note.title == "a")
        }
    }
}

class NoteLegacyTests: XCTestCase {
    var note: Note!

    override func setUp() { note = Note() }

    func testKeyPathStays() {
        let changed = keyValueObservingExpectation(for: note!, keyPath: "title", expectedValue: "a")
        note.title = "a"
        wait(for: [changed], timeout: 1)
    }
}
