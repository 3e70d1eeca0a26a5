// What the Swift plan tells the reports: the changes to review, and the roots of reasons.
import { expect, test } from 'vitest';
import { migrate } from '../../src/index.js';
import { swiftPackage } from '../support/samples.js';
import { scratch } from '../support/scratch.js';

function migrated(source) {
  const cwd = scratch({
    'Package.swift': swiftPackage['Package.swift'],
    'Tests/SumTests/SumTests.swift': `import XCTest\n\n${source}`,
  });
  return migrate({ cwd, swiftVersion: '6.1' });
}

test('the review list has each change that is not mechanical, and no other', async () => {
  const { review } = await migrated(`func assertEven(_ number: Int) {
    XCTAssertEqual(number % 2, 0)
}

final class PlainTests: XCTestCase {
    func testAdds() {
        XCTAssertEqual(1 + 1, 2)
    }

    func testWaits() {
        let done = expectation(description: "done")
        DispatchQueue.global().async { done.fulfill() }
        wait(for: [done], timeout: 1)
    }

    func testSigns() {
        for number in [1, 2, 3] {
            XCTAssertTrue(number > 0)
        }
    }
}

final class MixedTests: XCTestCase {
    func makeNumber() -> Int { 2 }

    func testMoves() {
        assertEven(makeNumber())
    }

    func testSpeed() {
        measure { assertEven(makeNumber()) }
    }
}
`);
  expect(review.map(({ kind, name, location }) => `${kind} ${name}:${location.line}`).sort()).toEqual([
    'async testWaits:12',
    'copied makeNumber:26',
    'parameterized testSigns:18',
    'shared assertEven:3',
    'split MixedTests:25',
  ]);
});

test.each([
  ['let log = Log()', ['reordered']],
  ['let log = Data()', []],
])('tests are reordered for what a call can change: %s', async (state, kinds) => {
  const { review } = await migrated(`${state}

final class LogTests: XCTestCase {
    func testWrites() throws { try log.write(to: place) }
    func testCounts() { XCTAssertEqual(log.count, 0) }
}
`);
  expect(review.map(({ kind }) => kind)).toEqual(kinds);
});

const family = (staying) => `class BaseTests: XCTestCase {
    func testShared() {
        XCTAssertEqual(1 + 1, 2)
    }
}

final class ChildTests: BaseTests {
    func testOwn() {
        ${staying}
    }
}
`;

async function rootsIn(source) {
  const [{ tests }] = (await migrated(source)).files;
  return tests.flatMap(({ reasons }) => reasons.map(({ id, causedBy }) => `${id} ${causedBy?.location.line}`)).sort();
}

test('a test that stays because another does names what keeps that one', async () => {
  expect(await rootsIn(family('executionTimeAllowance = 60'))).toEqual([
    'inherited-test 11',
    'inherited-test 11',
    'unsupported-api undefined',
  ]);
});

test('a test that belongs on XCTest is no root, as there is nothing to mend in it', async () => {
  expect(await rootsIn(family('measure {}'))).toEqual([
    'inherited-test undefined',
    'inherited-test undefined',
    'performance-test undefined',
  ]);
});
