// Assertions that report to XCTest and to Swift Testing.
import Foundation
import Testing
import XCTest

// MARK: testshift:dual
// needs: source-location
// imports: Testing XCTest

/// For helpers that tests of both frameworks call. Each framework ignores the other's failures, and on a dispatch
/// queue nothing tells which one is running, so a failure goes to both.
public func checkInBothFrameworks(
    _ message: () -> String, _ file: StaticString, _ line: UInt, _ findProblem: () throws -> String?
) {
    let problem: String?
    do { problem = try findProblem() } catch { problem = "threw \(error)" }
    guard let found = problem else { return }
    let text = [found, message()].filter { !$0.isEmpty }.joined(separator: ": ")
    Testing.Issue.record("\(text)", sourceLocation: sourceLocationAt(file: file, line: line))
    if Testing.Test.current == nil { XCTFail(text, file: file, line: line) }
}

// MARK: testshift:dualAssert
// needs: dual
// imports: Foundation

public func dualAssert(
    _ expression: @autoclosure () throws -> Bool,
    _ message: @autoclosure () -> String = "", file: StaticString = #filePath, line: UInt = #line
) {
    checkInBothFrameworks(message, file, line) {
        let value = try expression()
        return value ? nil : "is not true"
    }
}

// MARK: testshift:dualAssertTrue
// needs: dual
// imports: Foundation

public func dualAssertTrue(
    _ expression: @autoclosure () throws -> Bool,
    _ message: @autoclosure () -> String = "", file: StaticString = #filePath, line: UInt = #line
) {
    checkInBothFrameworks(message, file, line) {
        let value = try expression()
        return value ? nil : "is not true"
    }
}

// MARK: testshift:dualAssertFalse
// needs: dual
// imports: Foundation

public func dualAssertFalse(
    _ expression: @autoclosure () throws -> Bool,
    _ message: @autoclosure () -> String = "", file: StaticString = #filePath, line: UInt = #line
) {
    checkInBothFrameworks(message, file, line) {
        let value = try expression()
        return !value ? nil : "is not false"
    }
}

// MARK: testshift:dualAssertNil
// needs: dual
// imports: Foundation

public func dualAssertNil(
    _ expression: @autoclosure () throws -> Any?,
    _ message: @autoclosure () -> String = "", file: StaticString = #filePath, line: UInt = #line
) {
    checkInBothFrameworks(message, file, line) {
        let value = try expression()
        return value == nil ? nil : "\(value as Any) is not nil"
    }
}

// MARK: testshift:dualAssertNotNil
// needs: dual
// imports: Foundation

public func dualAssertNotNil(
    _ expression: @autoclosure () throws -> Any?,
    _ message: @autoclosure () -> String = "", file: StaticString = #filePath, line: UInt = #line
) {
    checkInBothFrameworks(message, file, line) {
        let value = try expression()
        return value != nil ? nil : "is nil"
    }
}

// MARK: testshift:dualAssertEqual
// needs: dual accuracy
// imports: Foundation

public func dualAssertEqual<Value: Swift.Equatable>(
    _ first: @autoclosure () throws -> Value, _ second: @autoclosure () throws -> Value,
    _ message: @autoclosure () -> String = "", file: StaticString = #filePath, line: UInt = #line
) {
    checkInBothFrameworks(message, file, line) {
        let (left, right) = (try first(), try second())
        return left == right ? nil : "\(left as Any) is not equal to \(right as Any)"
    }
}

public func dualAssertEqual<Value: Swift.Numeric>(
    _ first: @autoclosure () throws -> Value, _ second: @autoclosure () throws -> Value,
    accuracy: Value,
    _ message: @autoclosure () -> String = "", file: StaticString = #filePath, line: UInt = #line
) {
    checkInBothFrameworks(message, file, line) {
        let (left, right) = (try first(), try second())
        return isApproximatelyEqual(left, right, accuracy: accuracy) ? nil : "\(left as Any) is not close to \(right as Any)"
    }
}

public func dualAssertEqual<Value: Swift.FloatingPoint>(
    _ first: @autoclosure () throws -> Value, _ second: @autoclosure () throws -> Value,
    accuracy: Value,
    _ message: @autoclosure () -> String = "", file: StaticString = #filePath, line: UInt = #line
) {
    checkInBothFrameworks(message, file, line) {
        let (left, right) = (try first(), try second())
        return isApproximatelyEqual(left, right, accuracy: accuracy) ? nil : "\(left as Any) is not close to \(right as Any)"
    }
}

// MARK: testshift:dualAssertNotEqual
// needs: dual accuracy
// imports: Foundation

public func dualAssertNotEqual<Value: Swift.Equatable>(
    _ first: @autoclosure () throws -> Value, _ second: @autoclosure () throws -> Value,
    _ message: @autoclosure () -> String = "", file: StaticString = #filePath, line: UInt = #line
) {
    checkInBothFrameworks(message, file, line) {
        let (left, right) = (try first(), try second())
        return left != right ? nil : "\(left as Any) is equal to \(right as Any)"
    }
}

public func dualAssertNotEqual<Value: Swift.Numeric>(
    _ first: @autoclosure () throws -> Value, _ second: @autoclosure () throws -> Value,
    accuracy: Value,
    _ message: @autoclosure () -> String = "", file: StaticString = #filePath, line: UInt = #line
) {
    checkInBothFrameworks(message, file, line) {
        let (left, right) = (try first(), try second())
        return !isApproximatelyEqual(left, right, accuracy: accuracy) ? nil : "\(left as Any) is close to \(right as Any)"
    }
}

public func dualAssertNotEqual<Value: Swift.FloatingPoint>(
    _ first: @autoclosure () throws -> Value, _ second: @autoclosure () throws -> Value,
    accuracy: Value,
    _ message: @autoclosure () -> String = "", file: StaticString = #filePath, line: UInt = #line
) {
    checkInBothFrameworks(message, file, line) {
        let (left, right) = (try first(), try second())
        return !isApproximatelyEqual(left, right, accuracy: accuracy) ? nil : "\(left as Any) is close to \(right as Any)"
    }
}

// MARK: testshift:dualAssertIdentical
// needs: dual
// imports: Foundation

public func dualAssertIdentical(
    _ first: @autoclosure () throws -> AnyObject?, _ second: @autoclosure () throws -> AnyObject?,
    _ message: @autoclosure () -> String = "", file: StaticString = #filePath, line: UInt = #line
) {
    checkInBothFrameworks(message, file, line) {
        let (left, right) = (try first(), try second())
        return left === right ? nil : "\(left as Any) is not identical to \(right as Any)"
    }
}

// MARK: testshift:dualAssertNotIdentical
// needs: dual
// imports: Foundation

public func dualAssertNotIdentical(
    _ first: @autoclosure () throws -> AnyObject?, _ second: @autoclosure () throws -> AnyObject?,
    _ message: @autoclosure () -> String = "", file: StaticString = #filePath, line: UInt = #line
) {
    checkInBothFrameworks(message, file, line) {
        let (left, right) = (try first(), try second())
        return left !== right ? nil : "\(left as Any) is identical to \(right as Any)"
    }
}

// MARK: testshift:dualAssertLessThan
// needs: dual
// imports: Foundation

public func dualAssertLessThan<Value: Swift.Comparable>(
    _ first: @autoclosure () throws -> Value, _ second: @autoclosure () throws -> Value,
    _ message: @autoclosure () -> String = "", file: StaticString = #filePath, line: UInt = #line
) {
    checkInBothFrameworks(message, file, line) {
        let (left, right) = (try first(), try second())
        return left < right ? nil : "\(left as Any) is not less than \(right as Any)"
    }
}

// MARK: testshift:dualAssertLessThanOrEqual
// needs: dual
// imports: Foundation

public func dualAssertLessThanOrEqual<Value: Swift.Comparable>(
    _ first: @autoclosure () throws -> Value, _ second: @autoclosure () throws -> Value,
    _ message: @autoclosure () -> String = "", file: StaticString = #filePath, line: UInt = #line
) {
    checkInBothFrameworks(message, file, line) {
        let (left, right) = (try first(), try second())
        return left <= right ? nil : "\(left as Any) is greater than \(right as Any)"
    }
}

// MARK: testshift:dualAssertGreaterThan
// needs: dual
// imports: Foundation

public func dualAssertGreaterThan<Value: Swift.Comparable>(
    _ first: @autoclosure () throws -> Value, _ second: @autoclosure () throws -> Value,
    _ message: @autoclosure () -> String = "", file: StaticString = #filePath, line: UInt = #line
) {
    checkInBothFrameworks(message, file, line) {
        let (left, right) = (try first(), try second())
        return left > right ? nil : "\(left as Any) is not greater than \(right as Any)"
    }
}

// MARK: testshift:dualAssertGreaterThanOrEqual
// needs: dual
// imports: Foundation

public func dualAssertGreaterThanOrEqual<Value: Swift.Comparable>(
    _ first: @autoclosure () throws -> Value, _ second: @autoclosure () throws -> Value,
    _ message: @autoclosure () -> String = "", file: StaticString = #filePath, line: UInt = #line
) {
    checkInBothFrameworks(message, file, line) {
        let (left, right) = (try first(), try second())
        return left >= right ? nil : "\(left as Any) is less than \(right as Any)"
    }
}

// MARK: testshift:dualAssertNoThrow
// needs: dual
// imports: Foundation

public func dualAssertNoThrow<Value>(
    _ expression: @autoclosure () throws -> Value,
    _ message: @autoclosure () -> String = "", file: StaticString = #filePath, line: UInt = #line
) {
    checkInBothFrameworks(message, file, line) {
        _ = try expression()
        return nil
    }
}

// MARK: testshift:dualAssertThrowsError
// needs: dual
// imports: Foundation

public func dualAssertThrowsError<Value>(
    _ expression: @autoclosure () throws -> Value,
    _ message: @autoclosure () -> String = "", file: StaticString = #filePath, line: UInt = #line,
    _ inspect: (any Swift.Error) -> Void = { _ in }
) {
    checkInBothFrameworks(message, file, line) {
        do { _ = try expression() } catch {
            inspect(error)
            return nil
        }
        return "did not throw"
    }
}

// MARK: testshift:dualFail
// needs: dual
// imports: Foundation

public func dualFail(_ message: String = "", file: StaticString = #filePath, line: UInt = #line) {
    checkInBothFrameworks({ message }, file, line) { "failed" }
}

// MARK: testshift:dualUnwrap
// needs: dual
// imports: Foundation

public func dualUnwrap<Value>(
    _ expression: @autoclosure () throws -> Value?,
    _ message: @autoclosure () -> String = "", file: StaticString = #filePath, line: UInt = #line
) throws -> Value {
    let result = Swift.Result { try expression() }
    checkInBothFrameworks(message, file, line) { try result.get() == nil ? "is nil" : nil }
    guard let value = try result.get() else { throw Foundation.CocoaError(.coderValueNotFound) }
    return value
}
