import XCTest
@testable import UnitTests

XCTMain([
    testCase(MetreTests.allTests),
    testCase(GramTests.allTests),
])
