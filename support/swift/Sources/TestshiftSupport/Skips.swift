// For a skip that depends on set-up.
import Testing

// MARK: testshift:after-set-up
// needs: lock running-test
// imports: Testing

/// For a skip that depends on set-up. A trait is decided before the test starts, so this sets the suite up once more,
/// asks, and tears it down. If either throws, the test runs and reports that.
public func holdsAfterSetUp<Suite>(
    _ makeSuite: @escaping @MainActor () async throws -> Suite,
    _ condition: @escaping @MainActor () throws -> Bool
) async -> Bool {
    await SharedStateLock.acquire()
    defer { SharedStateLock.release() }
    do {
        try await RunningTest.run { @MainActor in
            let suite = try await makeSuite()
            if try !withExtendedLifetime(suite, { try condition() }) { throw SkipAfterSetUp() }
        }
        return true
    } catch {
        return !(error is SkipAfterSetUp)
    }
}

private struct SkipAfterSetUp: Swift.Error {}
