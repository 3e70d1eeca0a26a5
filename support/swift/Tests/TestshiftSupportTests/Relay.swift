import Testing
import TestshiftSupport

@Suite(RelayedFailures()) struct Relay {
    @Test func recordsAFailureInTheTestThatHasIt() async {
        await fails(saying: "is odd: seven") { checkAndRelay({ "seven" }, #filePath, #line) { "is odd" } }
    }

    @Test func recordsNothingWithoutAProblem() {
        checkAndRelay({ "eight" }, #filePath, #line) { nil }
    }
}
