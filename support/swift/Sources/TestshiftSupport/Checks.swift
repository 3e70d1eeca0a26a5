// Functions for where a macro cannot stand.
import Testing

// MARK: testshift:expect-error
// imports: Testing

/// Expects the expression to throw, and hands the error on for a closer look.
public func expectError<Value>(
    _ expression: @autoclosure () throws -> Value,
    _ comment: @autoclosure () -> Testing.Comment? = nil,
    sourceLocation: Testing.SourceLocation = #_sourceLocation,
    _ inspect: (any Swift.Error) -> Void = { _ in }
) {
    do {
        _ = try expression()
    } catch {
        return inspect(error)
    }
    let detail = comment().map { ": " + $0.rawValue } ?? ""
    Testing.Issue.record("An error was expected but none was thrown\(detail)", sourceLocation: sourceLocation)
}

// MARK: testshift:expect-no-error
// imports: Testing

/// `#expect(throws: Never.self)` for where that macro cannot stand: inside itself, or around a `$0`.
public func expectNoError<Value>(
    _ expression: @autoclosure () throws -> Value,
    _ comment: @autoclosure () -> Testing.Comment? = nil,
    sourceLocation: Testing.SourceLocation = #_sourceLocation
) {
    do {
        _ = try expression()
    } catch {
        Testing.Issue.record(error, comment(), sourceLocation: sourceLocation)
    }
}

// MARK: testshift:expect-async-error
// imports: Testing

/// Expects the expression to throw, and hands the error on for a closer look.
@MainActor public func expectAsyncError<Value>(
    _ expression: @autoclosure @MainActor () async throws -> Value,
    _ comment: @autoclosure () -> Testing.Comment? = nil,
    sourceLocation: Testing.SourceLocation = #_sourceLocation,
    _ inspect: (any Swift.Error) -> Void = { _ in }
) async {
    do {
        _ = try await expression()
    } catch {
        return inspect(error)
    }
    let detail = comment().map { ": " + $0.rawValue } ?? ""
    Testing.Issue.record("An error was expected but none was thrown\(detail)", sourceLocation: sourceLocation)
}

// MARK: testshift:expect-no-async-error
// imports: Testing

/// `#expect(throws: Never.self)` for where that macro cannot stand: inside itself, or around a `$0`.
@MainActor public func expectNoAsyncError<Value>(
    _ expression: @autoclosure @MainActor () async throws -> Value,
    _ comment: @autoclosure () -> Testing.Comment? = nil,
    sourceLocation: Testing.SourceLocation = #_sourceLocation
) async {
    do {
        _ = try await expression()
    } catch {
        Testing.Issue.record(error, comment(), sourceLocation: sourceLocation)
    }
}

// MARK: testshift:require-value
// imports: Testing

/// `#require` for an expression that the macro would take apart wrongly, such as a mutating call or a `Bool?`.
public func requireValue<Value>(
    _ expression: @autoclosure () throws -> Value?,
    _ comment: @autoclosure () -> Testing.Comment? = nil,
    sourceLocation: Testing.SourceLocation = #_sourceLocation
) throws -> Value {
    let value: Value?
    do {
        value = try expression()
    } catch {
        Testing.Issue.record(error, comment(), sourceLocation: sourceLocation)
        throw error
    }
    return try #require(value, comment(), sourceLocation: sourceLocation)
}

// MARK: testshift:source-location
// imports: Testing

/// For a location that is kept as a file and a line.
public func sourceLocationAt(file: Swift.StaticString = #filePath, line: Swift.UInt = #line) -> Testing.SourceLocation {
    let path = file.description
    let name = path.split(separator: "/").last ?? "Unknown.swift"
    return Testing.SourceLocation(fileID: "Tests/\(name)", filePath: path, line: Swift.max(Int(line), 1), column: 1)
}
