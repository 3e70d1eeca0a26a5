// Functions that type their operands as XCTest did, and print them on failure without reflection.
import Testing

// MARK: testshift:accuracy

/// Equal values come first, so that infinity matches itself. Subtracting the smaller keeps unsigned values in range.
public func isApproximatelyEqual<Value: Swift.Numeric>(_ first: Value, _ second: Value, accuracy: Value) -> Bool {
    if first == second { return true }
    let difference = first.magnitude > second.magnitude ? first - second : second - first
    return difference.magnitude <= accuracy.magnitude
}

// MARK: testshift:expect-operands
// imports: Testing

/// For operands that `#expect` would type otherwise than XCTest did, or take too long to describe.
/// What an operand throws is recorded, and the test goes on.
public func expectOperands(
    _ message: () -> Swift.String, _ sourceLocation: Testing.SourceLocation,
    _ findProblem: () throws -> Swift.String?
) {
    let problem: Swift.String?
    do { problem = try findProblem() } catch { problem = "An operand threw \(error)" }
    guard let found = problem else { return }
    let text = [found, message()].filter { !$0.isEmpty }.joined(separator: ": ")
    Testing.Issue.record("\(text)", sourceLocation: sourceLocation)
}

// MARK: testshift:require-operands
// imports: Testing

/// For operands that `#require` would type otherwise than XCTest did, or take too long to describe.
public func requireOperands(
    _ message: () -> Swift.String, _ sourceLocation: Testing.SourceLocation,
    _ findProblem: () throws -> Swift.String?
) throws {
    guard let found = try findProblem() else { return }
    let holds = false
    let text = [found, message()].filter { !$0.isEmpty }.joined(separator: ": ")
    try #require(holds, "\(text)", sourceLocation: sourceLocation)
}

// MARK: testshift:expect-equal
// needs: expect-operands
// imports: Testing

public func expectEqual<Value: Swift.Equatable>(
    _ first: @autoclosure () throws -> Value, _ second: @autoclosure () throws -> Value,
    _ message: @autoclosure () -> Swift.String = "", sourceLocation: Testing.SourceLocation = #_sourceLocation
) {
    expectOperands(message, sourceLocation) {
        let (left, right) = (try first(), try second())
        return left == right ? nil : "(\(Swift.String(describing: left))) is not equal to (\(Swift.String(describing: right)))"
    }
}

// MARK: testshift:require-equal
// needs: require-operands
// imports: Testing

public func requireEqual<Value: Swift.Equatable>(
    _ first: @autoclosure () throws -> Value, _ second: @autoclosure () throws -> Value,
    _ message: @autoclosure () -> Swift.String = "", sourceLocation: Testing.SourceLocation = #_sourceLocation
) throws {
    try requireOperands(message, sourceLocation) {
        let (left, right) = (try first(), try second())
        return left == right ? nil : "(\(Swift.String(describing: left))) is not equal to (\(Swift.String(describing: right)))"
    }
}

// MARK: testshift:expect-not-equal
// needs: expect-operands
// imports: Testing

public func expectNotEqual<Value: Swift.Equatable>(
    _ first: @autoclosure () throws -> Value, _ second: @autoclosure () throws -> Value,
    _ message: @autoclosure () -> Swift.String = "", sourceLocation: Testing.SourceLocation = #_sourceLocation
) {
    expectOperands(message, sourceLocation) {
        let (left, right) = (try first(), try second())
        return left != right ? nil : "(\(Swift.String(describing: left))) is equal to (\(Swift.String(describing: right)))"
    }
}

// MARK: testshift:require-not-equal
// needs: require-operands
// imports: Testing

public func requireNotEqual<Value: Swift.Equatable>(
    _ first: @autoclosure () throws -> Value, _ second: @autoclosure () throws -> Value,
    _ message: @autoclosure () -> Swift.String = "", sourceLocation: Testing.SourceLocation = #_sourceLocation
) throws {
    try requireOperands(message, sourceLocation) {
        let (left, right) = (try first(), try second())
        return left != right ? nil : "(\(Swift.String(describing: left))) is equal to (\(Swift.String(describing: right)))"
    }
}

// MARK: testshift:expect-approximately-equal
// needs: expect-operands accuracy
// imports: Testing

public func expectApproximatelyEqual<Value: Swift.Numeric>(
    _ first: @autoclosure () throws -> Value, _ second: @autoclosure () throws -> Value,
    accuracy: Value,
    _ message: @autoclosure () -> Swift.String = "", sourceLocation: Testing.SourceLocation = #_sourceLocation
) {
    expectOperands(message, sourceLocation) {
        let (left, right) = (try first(), try second())
        return isApproximatelyEqual(left, right, accuracy: accuracy) ? nil : "(\(Swift.String(describing: left))) is not close to (\(Swift.String(describing: right)))"
    }
}

// MARK: testshift:require-approximately-equal
// needs: require-operands accuracy
// imports: Testing

public func requireApproximatelyEqual<Value: Swift.Numeric>(
    _ first: @autoclosure () throws -> Value, _ second: @autoclosure () throws -> Value,
    accuracy: Value,
    _ message: @autoclosure () -> Swift.String = "", sourceLocation: Testing.SourceLocation = #_sourceLocation
) throws {
    try requireOperands(message, sourceLocation) {
        let (left, right) = (try first(), try second())
        return isApproximatelyEqual(left, right, accuracy: accuracy) ? nil : "(\(Swift.String(describing: left))) is not close to (\(Swift.String(describing: right)))"
    }
}

// MARK: testshift:expect-not-approximately-equal
// needs: expect-operands accuracy
// imports: Testing

public func expectNotApproximatelyEqual<Value: Swift.Numeric>(
    _ first: @autoclosure () throws -> Value, _ second: @autoclosure () throws -> Value,
    accuracy: Value,
    _ message: @autoclosure () -> Swift.String = "", sourceLocation: Testing.SourceLocation = #_sourceLocation
) {
    expectOperands(message, sourceLocation) {
        let (left, right) = (try first(), try second())
        return !isApproximatelyEqual(left, right, accuracy: accuracy) ? nil : "(\(Swift.String(describing: left))) is close to (\(Swift.String(describing: right)))"
    }
}

// MARK: testshift:require-not-approximately-equal
// needs: require-operands accuracy
// imports: Testing

public func requireNotApproximatelyEqual<Value: Swift.Numeric>(
    _ first: @autoclosure () throws -> Value, _ second: @autoclosure () throws -> Value,
    accuracy: Value,
    _ message: @autoclosure () -> Swift.String = "", sourceLocation: Testing.SourceLocation = #_sourceLocation
) throws {
    try requireOperands(message, sourceLocation) {
        let (left, right) = (try first(), try second())
        return !isApproximatelyEqual(left, right, accuracy: accuracy) ? nil : "(\(Swift.String(describing: left))) is close to (\(Swift.String(describing: right)))"
    }
}

// MARK: testshift:expect-less-than
// needs: expect-operands
// imports: Testing

public func expectLessThan<Value: Swift.Comparable>(
    _ first: @autoclosure () throws -> Value, _ second: @autoclosure () throws -> Value,
    _ message: @autoclosure () -> Swift.String = "", sourceLocation: Testing.SourceLocation = #_sourceLocation
) {
    expectOperands(message, sourceLocation) {
        let (left, right) = (try first(), try second())
        return left < right ? nil : "(\(Swift.String(describing: left))) is not less than (\(Swift.String(describing: right)))"
    }
}

// MARK: testshift:require-less-than
// needs: require-operands
// imports: Testing

public func requireLessThan<Value: Swift.Comparable>(
    _ first: @autoclosure () throws -> Value, _ second: @autoclosure () throws -> Value,
    _ message: @autoclosure () -> Swift.String = "", sourceLocation: Testing.SourceLocation = #_sourceLocation
) throws {
    try requireOperands(message, sourceLocation) {
        let (left, right) = (try first(), try second())
        return left < right ? nil : "(\(Swift.String(describing: left))) is not less than (\(Swift.String(describing: right)))"
    }
}

// MARK: testshift:expect-less-than-or-equal
// needs: expect-operands
// imports: Testing

public func expectLessThanOrEqual<Value: Swift.Comparable>(
    _ first: @autoclosure () throws -> Value, _ second: @autoclosure () throws -> Value,
    _ message: @autoclosure () -> Swift.String = "", sourceLocation: Testing.SourceLocation = #_sourceLocation
) {
    expectOperands(message, sourceLocation) {
        let (left, right) = (try first(), try second())
        return left <= right ? nil : "(\(Swift.String(describing: left))) is greater than (\(Swift.String(describing: right)))"
    }
}

// MARK: testshift:require-less-than-or-equal
// needs: require-operands
// imports: Testing

public func requireLessThanOrEqual<Value: Swift.Comparable>(
    _ first: @autoclosure () throws -> Value, _ second: @autoclosure () throws -> Value,
    _ message: @autoclosure () -> Swift.String = "", sourceLocation: Testing.SourceLocation = #_sourceLocation
) throws {
    try requireOperands(message, sourceLocation) {
        let (left, right) = (try first(), try second())
        return left <= right ? nil : "(\(Swift.String(describing: left))) is greater than (\(Swift.String(describing: right)))"
    }
}

// MARK: testshift:expect-greater-than
// needs: expect-operands
// imports: Testing

public func expectGreaterThan<Value: Swift.Comparable>(
    _ first: @autoclosure () throws -> Value, _ second: @autoclosure () throws -> Value,
    _ message: @autoclosure () -> Swift.String = "", sourceLocation: Testing.SourceLocation = #_sourceLocation
) {
    expectOperands(message, sourceLocation) {
        let (left, right) = (try first(), try second())
        return left > right ? nil : "(\(Swift.String(describing: left))) is not greater than (\(Swift.String(describing: right)))"
    }
}

// MARK: testshift:require-greater-than
// needs: require-operands
// imports: Testing

public func requireGreaterThan<Value: Swift.Comparable>(
    _ first: @autoclosure () throws -> Value, _ second: @autoclosure () throws -> Value,
    _ message: @autoclosure () -> Swift.String = "", sourceLocation: Testing.SourceLocation = #_sourceLocation
) throws {
    try requireOperands(message, sourceLocation) {
        let (left, right) = (try first(), try second())
        return left > right ? nil : "(\(Swift.String(describing: left))) is not greater than (\(Swift.String(describing: right)))"
    }
}

// MARK: testshift:expect-greater-than-or-equal
// needs: expect-operands
// imports: Testing

public func expectGreaterThanOrEqual<Value: Swift.Comparable>(
    _ first: @autoclosure () throws -> Value, _ second: @autoclosure () throws -> Value,
    _ message: @autoclosure () -> Swift.String = "", sourceLocation: Testing.SourceLocation = #_sourceLocation
) {
    expectOperands(message, sourceLocation) {
        let (left, right) = (try first(), try second())
        return left >= right ? nil : "(\(Swift.String(describing: left))) is less than (\(Swift.String(describing: right)))"
    }
}

// MARK: testshift:require-greater-than-or-equal
// needs: require-operands
// imports: Testing

public func requireGreaterThanOrEqual<Value: Swift.Comparable>(
    _ first: @autoclosure () throws -> Value, _ second: @autoclosure () throws -> Value,
    _ message: @autoclosure () -> Swift.String = "", sourceLocation: Testing.SourceLocation = #_sourceLocation
) throws {
    try requireOperands(message, sourceLocation) {
        let (left, right) = (try first(), try second())
        return left >= right ? nil : "(\(Swift.String(describing: left))) is less than (\(Swift.String(describing: right)))"
    }
}

// MARK: testshift:expect-identical
// needs: expect-operands
// imports: Testing

public func expectIdentical(
    _ first: @autoclosure () throws -> Swift.AnyObject?, _ second: @autoclosure () throws -> Swift.AnyObject?,
    _ message: @autoclosure () -> Swift.String = "", sourceLocation: Testing.SourceLocation = #_sourceLocation
) {
    expectOperands(message, sourceLocation) {
        let (left, right) = (try first(), try second())
        return left === right ? nil : "(\(Swift.String(describing: left))) is not identical to (\(Swift.String(describing: right)))"
    }
}

// MARK: testshift:require-identical
// needs: require-operands
// imports: Testing

public func requireIdentical(
    _ first: @autoclosure () throws -> Swift.AnyObject?, _ second: @autoclosure () throws -> Swift.AnyObject?,
    _ message: @autoclosure () -> Swift.String = "", sourceLocation: Testing.SourceLocation = #_sourceLocation
) throws {
    try requireOperands(message, sourceLocation) {
        let (left, right) = (try first(), try second())
        return left === right ? nil : "(\(Swift.String(describing: left))) is not identical to (\(Swift.String(describing: right)))"
    }
}

// MARK: testshift:expect-not-identical
// needs: expect-operands
// imports: Testing

public func expectNotIdentical(
    _ first: @autoclosure () throws -> Swift.AnyObject?, _ second: @autoclosure () throws -> Swift.AnyObject?,
    _ message: @autoclosure () -> Swift.String = "", sourceLocation: Testing.SourceLocation = #_sourceLocation
) {
    expectOperands(message, sourceLocation) {
        let (left, right) = (try first(), try second())
        return left !== right ? nil : "(\(Swift.String(describing: left))) is identical to (\(Swift.String(describing: right)))"
    }
}

// MARK: testshift:require-not-identical
// needs: require-operands
// imports: Testing

public func requireNotIdentical(
    _ first: @autoclosure () throws -> Swift.AnyObject?, _ second: @autoclosure () throws -> Swift.AnyObject?,
    _ message: @autoclosure () -> Swift.String = "", sourceLocation: Testing.SourceLocation = #_sourceLocation
) throws {
    try requireOperands(message, sourceLocation) {
        let (left, right) = (try first(), try second())
        return left !== right ? nil : "(\(Swift.String(describing: left))) is identical to (\(Swift.String(describing: right)))"
    }
}

// MARK: testshift:expect-nil
// needs: expect-operands
// imports: Testing

public func expectNil(
    _ value: @autoclosure () throws -> Any?,
    _ message: @autoclosure () -> Swift.String = "", sourceLocation: Testing.SourceLocation = #_sourceLocation
) {
    expectOperands(message, sourceLocation) { try value().map { "(\($0)) is not nil" } }
}

// MARK: testshift:require-nil
// needs: require-operands
// imports: Testing

public func requireNil(
    _ value: @autoclosure () throws -> Any?,
    _ message: @autoclosure () -> Swift.String = "", sourceLocation: Testing.SourceLocation = #_sourceLocation
) throws {
    try requireOperands(message, sourceLocation) { try value().map { "(\($0)) is not nil" } }
}

// MARK: testshift:expect-not-nil
// needs: expect-operands
// imports: Testing

public func expectNotNil(
    _ value: @autoclosure () throws -> Any?,
    _ message: @autoclosure () -> Swift.String = "", sourceLocation: Testing.SourceLocation = #_sourceLocation
) {
    expectOperands(message, sourceLocation) { try value() == nil ? "The value is nil" : nil }
}

// MARK: testshift:require-not-nil
// needs: require-operands
// imports: Testing

public func requireNotNil(
    _ value: @autoclosure () throws -> Any?,
    _ message: @autoclosure () -> Swift.String = "", sourceLocation: Testing.SourceLocation = #_sourceLocation
) throws {
    try requireOperands(message, sourceLocation) { try value() == nil ? "The value is nil" : nil }
}
