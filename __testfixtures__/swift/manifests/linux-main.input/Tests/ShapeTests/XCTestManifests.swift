import XCTest

#if !canImport(ObjectiveC)
public func allTests() -> [XCTestCaseEntry] {
    return [
        testCase(CircleTests.allTests),
        testCase(SquareTests.allTests),
        testCase(SpeedTests.allTests),
    ]
}
#endif
