// Takes the place of the piece `lock`, and its name, where the process has no other copy to take turns with.
import Foundation

// MARK: testshift:lock

/// Lets tests take turns, in the order in which they ask. They wait on a queue of their own, and hold up no other.
public enum SoleSharedStateLock {
    private static let line = DispatchQueue(label: "testshift.turns")
    private static let turn = DispatchSemaphore(value: 1)

    @MainActor public static func acquire() async {
        await withCheckedContinuation { (waiter: CheckedContinuation<Void, Never>) in
            line.async {
                turn.wait()
                waiter.resume()
            }
        }
    }

    public static func release() { turn.signal() }
}
