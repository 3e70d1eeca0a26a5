// Writes the projects that are timed where the user names none.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export type LanguageId = 'swift' | 'js';

/** Everyday tests, a few kinds in turn. */
const swiftTests = [
  (n: number) => `func testAdds${n}() {
        items.append(${n})
        XCTAssertEqual(items.count, 1, "one item")
        XCTAssertFalse(items.isEmpty)
        assertSorted(items)
    }`,
  (n: number) => `func testUnwraps${n}() throws {
        let value = try XCTUnwrap(Int("${n}"))
        XCTAssertEqual(Double(value) / 2, ${n / 2}, accuracy: 0.001)
        XCTAssertThrowsError(try parse("")) { error in
            XCTAssertTrue(error is ParseError)
        }
    }`,
  (n: number) => `func testRejects${n}() {
        for text in ["a", "b", "${n}x"] {
            XCTAssertNil(Int(text))
        }
    }`,
  (n: number) => `func testWaits${n}() {
        let done = expectation(description: "done")
        DispatchQueue.global().async { done.fulfill() }
        wait(for: [done], timeout: 1)
    }`,
];

const swiftManifest = `// swift-tools-version:5.10
import PackageDescription

let package = Package(name: "Bench", targets: [.testTarget(name: "BenchTests")])
`;

const swiftProject = {
  'Package.swift': swiftManifest,
  'Tests/BenchTests/Helpers.swift': `import XCTest

struct ParseError: Error {}

func parse(_ text: String) throws -> Int {
    guard let value = Int(text) else { throw ParseError() }
    return value
}

func assertSorted(_ items: [Int], file: StaticString = #filePath, line: UInt = #line) {
    XCTAssertEqual(items, items.sorted(), file: file, line: line)
}
`,
};

const swiftSuite = (name: string, tests: string[]): string => `import XCTest

final class ${name}: XCTestCase {
    var items: [Int]!

    override func setUp() {
        super.setUp()
        items = []
    }

    ${tests.join('\n\n    ')}
}
`;

const jsTests = [
  (n: number) => `@test adds${n}() {
    this.items.push(${n});
    assert.strictEqual(this.items.length, 1, 'one item');
    assert.deepEqual(this.items, [${n}]);
  }`,
  (n: number) => `@test async parses${n}() {
    assert.isTrue(await Promise.resolve(Number('${n}') >= 0));
    assert.throws(() => JSON.parse('{'), SyntaxError);
  }`,
];

const jsSuite = (name: string, tests: string[]): string => `import { suite, test } from '@testdeck/mocha';
import { assert } from 'chai';

@suite
class ${name} {
  private items: number[] = [];

  before() {
    this.items = [];
  }

  ${tests.join('\n\n  ')}
}
`;

/** Writes a project of `files` suites with `tests` tests each. */
export function generate(folder: string, language: LanguageId, files: number, tests: number): string {
  const kinds = language === 'swift' ? swiftTests : jsTests;
  const bodies = Array.from({ length: tests }, (_, n) => kinds[n % kinds.length]!(n));
  const tree: Record<string, string> = language === 'swift' ? { ...swiftProject } : { 'package.json': '{}\n' };
  for (let index = 0; index < files; index++) {
    const name = `Suite${index}Tests`;
    if (language === 'swift') tree[`Tests/BenchTests/${name}.swift`] = swiftSuite(name, bodies);
    else tree[`test/${name}.ts`] = jsSuite(name, bodies);
  }
  return writeTree(folder, tree);
}

/** Writes a Swift package of one-line tests that differ only in their numbers. */
export function generateLookAlikes(folder: string, count: number): string {
  const tests = Array.from(
    { length: count },
    (_, n) => `    func testTwice${n}() { XCTAssertEqual(twice(${n}), ${n * 2}) }\n`,
  );
  return writeTree(folder, {
    'Package.swift': swiftManifest,
    'Tests/BenchTests/TwiceTests.swift': `import XCTest

func twice(_ number: Int) -> Int { number * 2 }

final class TwiceTests: XCTestCase {
${tests.join('')}}
`,
  });
}

function writeTree(folder: string, tree: Record<string, string>): string {
  for (const [path, text] of Object.entries(tree)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}
