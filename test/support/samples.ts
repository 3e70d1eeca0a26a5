/** A Swift package with one test that moves, one that is told to stay, and a helper in another file. */
export const swiftPackage = {
  'Package.swift': `// swift-tools-version:5.10
import PackageDescription
let package = Package(name: "Sums", targets: [.testTarget(name: "SumTests")])
`,
  'Tests/SumTests/SumTests.swift': `import XCTest

final class SumTests: XCTestCase {
    func testAdds() {
        let sum = 1 + 1
        XCTAssertEqual(sum, 2)
        assertEven(2)
    }
}
`,
  'Tests/SumTests/OldTests.swift': `import XCTest

// testshift:ignore
final class OldTests: XCTestCase {
    func testStays() {
        XCTAssertEqual(2 * 2, 4)
    }
}
`,
  'Tests/SumTests/Checks.swift': `import XCTest

func assertEven(_ number: Int, file: StaticString = #filePath, line: UInt = #line) {
    XCTAssertEqual(number % 2, 0, file: file, line: line)
}
`,
};

export const nodeunitSuite = `exports.testAdds = function (test) {
  test.strictEqual(1 + 1, 2);
  test.done();
};
`;

export const jsPackage = { 'package.json': '{}\n', 'test/sum.test.js': nodeunitSuite };

export const classSuite = `const assert = require('node:assert');

class SumTests {
  setUp() {
    this.one = 1;
  }

  testAdds() {
    assert.strictEqual(this.one + 1, 2);
  }
}

module.exports = SumTests;
`;

export const testdeckSuite = `import { strictEqual } from 'node:assert';
import { suite, test } from '@testdeck/mocha';

@suite
class SumTests {
  @test adds() {
    strictEqual(1 + 1, 2);
  }
}
`;
