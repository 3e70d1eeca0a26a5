import { HELPERS_PROTOCOL, LOCK } from './names.js';
import type { Piece } from './piece.js';

export const suitePieces: Piece[] = [
  {
    id: 'helpers',
    names: [HELPERS_PROTOCOL],
    imports: [],
    isShared: true,
    code: `
/// Gives a suite the helpers that its XCTestCase had from an extension.
public protocol ${HELPERS_PROTOCOL} {}`,
  },
  {
    id: 'teardown',
    names: ['withTearDown'],
    imports: [],
    code: `
/// Runs \`tearDown\` after the body, also if that throws. A \`defer\` would do, but it cannot await.
func withTearDown(
    isolation: isolated (any Actor)? = #isolation,
    _ body: () async throws -> Void,
    tearDown: () async -> Void
) async rethrows {
    do {
        try await body()
    } catch {
        await tearDown()
        throw error
    }
    await tearDown()
}`,
  },
  {
    id: 'lock',
    names: [LOCK],
    imports: ['Foundation'],
    code: `
/// Lets one test at a time use global state, from its set-up to its teardown, without blocking a thread.
enum ${LOCK} {
    /// Test modules run in one process and each has its own copy of this type, so the flag lives where all can see it.
    private static let domain = "testshift.shared-state"
    @MainActor private static var lastInLine: Task<Void, Never>?

    @MainActor static func acquire() async {
        let ahead = lastInLine
        let turn = Task { @MainActor in
            await ahead?.value
            while !UserDefaults.standard.volatileDomain(forName: domain).isEmpty {
                try? await Task.sleep(nanoseconds: 1_000_000)
            }
            UserDefaults.standard.setVolatileDomain([domain: true], forName: domain)
        }
        lastInLine = turn
        await turn.value
    }

    static func release() {
        UserDefaults.standard.removeVolatileDomain(forName: domain)
    }
}`,
  },
  {
    id: 'once-per-suite',
    names: ['OncePerSuite'],
    imports: ['Foundation'],
    code: `
/// Runs a base class's class-level set-up once for each subclass, as XCTest did.
final class OncePerSuite: @unchecked Sendable {
    private static let shared = OncePerSuite()
    private let lock = NSRecursiveLock()
    private var done = Set<ObjectIdentifier>()

    static func run(for suite: Any.Type, _ body: () -> Void) {
        shared.lock.lock()
        defer { shared.lock.unlock() }
        if shared.done.insert(ObjectIdentifier(suite)).inserted { body() }
    }
}`,
  },
  {
    id: 'test-name',
    names: ['currentTestName'],
    imports: ['Testing'],
    code: String.raw`
/// The running test's name, as XCTestCase.name spells it on this platform.
func currentTestName(in suite: Any.Type) -> String {
    let function = Testing.Test.current?.name.prefix { $0 != "(" } ?? ""
    #if canImport(ObjectiveC)
    return "-[\(suite) \(function)]"
    #else
    return "\(suite).\(function)"
    #endif
}`,
  },
  {
    id: 'unmet-requirement',
    names: ['UnmetRequirement'],
    imports: [],
    code: `
/// Thrown where a helper cannot run. The tests that call the helper have a trait that disables them there.
struct UnmetRequirement: Swift.Error {
    let message: String?

    init(_ message: String? = nil) {
        self.message = message
    }
}`,
  },
];
