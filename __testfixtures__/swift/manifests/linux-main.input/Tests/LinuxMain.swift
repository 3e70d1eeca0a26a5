import XCTest

import ShapeTests

var tests = [XCTestCaseEntry]()
tests += ShapeTests.allTests()
XCTMain(tests)
