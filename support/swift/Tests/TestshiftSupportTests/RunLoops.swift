import Foundation
import Testing
import TestshiftSupport

@MainActor @Suite(.serialized, TurningRunLoop(), .oneAtATime)
struct RunLoops {
    private func startTimer(for event: TimedConfirmation) {
        _ = Timer.scheduledTimer(withTimeInterval: 0.01, repeats: false) { _ in event() }
    }

    @Test func timerFires() async {
        await confirmation("fired", timeout: 60) { startTimer(for: $0) }
    }

    @Test func pauseLetsTheMainQueueRun() async {
        let ran = TimedConfirmation("ran")
        DispatchQueue.main.async { ran() }
        await letRunLoopTurn(until: Date(timeIntervalSinceNow: 0.01))
        #expect(await outcome(of: [ran], timeout: 0) == .completed)
    }
}
