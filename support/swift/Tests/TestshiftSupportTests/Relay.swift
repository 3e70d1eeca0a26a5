import Testing
import TestshiftSupport

@Suite(RelayedFailures()) struct Relay {
    @Test func recordsAFailureInTheTestThatHasIt() {
        withKnownIssue {
            checkAndRelay({ "seven" }, "Kit/Numbers.swift", 12) { "is odd" }
        } matching: { issue in
            "\(issue)".contains("is odd: seven") && issue.sourceLocation?.fileName == "Numbers.swift"
        }
    }

    @Test func recordsNothingWithoutAProblem() {
        checkAndRelay({ "eight" }, #filePath, #line) { nil }
    }
}
