// A helper framework that UI tests link cannot import Swift Testing, so it hands its failures to the unit tests.
import Foundation
import Testing
import XCTest

// MARK: testshift:relaying-dual
// imports: Foundation XCTest

/// For helpers that tests of both frameworks call. UI tests link this module, so it cannot import Swift Testing. A
/// suite with the trait RelayedFailures hears the notification.
public func checkAndRelay(
    _ message: () -> String, _ file: StaticString, _ line: UInt, _ findProblem: () throws -> String?
) {
    let problem: String?
    do { problem = try findProblem() } catch { problem = "threw \(error)" }
    guard let found = problem else { return }
    let text = [found, message()].filter { !$0.isEmpty }.joined(separator: ": ")
    let name = Foundation.Notification.Name("testshift.failure")
    Foundation.NotificationCenter.default.post(name: name, object: nil, userInfo: ["failure": (text, file, line)])
    XCTFail(text, file: file, line: line)
}

// MARK: testshift:relayed-failures
// needs: source-location
// imports: Foundation Testing

/// Records the failures of a helper framework that cannot import Swift Testing, because UI tests link it too.
public struct RelayedFailures: Testing.SuiteTrait, Testing.TestTrait {
    /// A notification arrives before its sender goes on, and so within the test that has failed.
    private static let installation: Void = {
        let name = Foundation.Notification.Name("testshift.failure")
        _ = Foundation.NotificationCenter.default.addObserver(forName: name, object: nil, queue: nil) { note in
            guard let (text, file, line) = note.userInfo?["failure"] as? (String, StaticString, UInt) else { return }
            Testing.Issue.record("\(text)", sourceLocation: sourceLocationAt(file: file, line: line))
        }
    }()

    public init() {}

    public func prepare(for test: Testing.Test) async throws { Self.installation }
}
