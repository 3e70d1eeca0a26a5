import Testing
import TestshiftSupport

/// Runs the body as a test of its own, teardown included. It has to record an issue with these words, and no other.
/// The issue has to point at this call or up to `lines` below it, as a failure belongs to the caller's line.
@MainActor func fails(
    saying words: String,
    within lines: Int = 0,
    sourceLocation: SourceLocation = #_sourceLocation,
    _ body: @MainActor () async throws -> Void
) async {
    try? await withKnownIssue(sourceLocation: sourceLocation) {
        try await RunningTest.run { try await body() }
    } matching: { issue in
        guard let place = issue.sourceLocation, place.fileID == sourceLocation.fileID else { return false }
        return "\(issue)".contains(words) && (0...lines).contains(place.line - sourceLocation.line)
    }
}
