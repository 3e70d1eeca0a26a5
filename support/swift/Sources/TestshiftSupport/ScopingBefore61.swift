// Lets this package build on Swift 6.0, whose experimental trait wraps the same steps as 6.1's TestScoping.
#if compiler(<6.1)
@_spi(Experimental) import Testing

public protocol TestScoping: Sendable {
    func scopeProvider(for test: Testing.Test, testCase: Testing.Test.Case?) -> Self?
    func provideScope(
        for test: Testing.Test,
        testCase: Testing.Test.Case?,
        performing function: @Sendable () async throws -> Void
    ) async throws
}

extension TestScoping {
    public func scopeProvider(for test: Testing.Test, testCase: Testing.Test.Case?) -> Self? {
        guard test.isSuite else { return testCase == nil ? nil : self }
        return (self as? any SuiteTrait)?.isRecursive == true ? nil : self
    }

    @Sendable public func execute(
        _ step: @escaping @Sendable () async throws -> Void,
        for test: Testing.Test,
        testCase: Testing.Test.Case?
    ) async throws {
        guard let provider = scopeProvider(for: test, testCase: testCase) else { return try await step() }
        try await provider.provideScope(for: test, testCase: testCase, performing: step)
    }
}

@_spi(Experimental) extension SuiteLifecycle: CustomExecutionTrait {}
@_spi(Experimental) extension TurningRunLoop: CustomExecutionTrait {}
#endif
