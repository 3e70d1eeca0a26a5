import { cachedDataVersionTag } from 'node:v8';
import { expect, test } from 'vitest';
import { scratch } from '../support/scratch.js';

test("only the command changes V8's flags, on which the tag depends", async () => {
  const untouched = cachedDataVersionTag();
  const cwd = scratch({
    'Tests/SumTests.swift':
      'import XCTest\n\nclass SumTests: XCTestCase {\n  func testSum() { XCTAssertEqual(1, 1) }\n}\n',
  });
  const { migrate } = await import('../../src/index.js');
  expect((await migrate({ cwd, swiftVersion: '6.0' })).totals.moved).toBe(1);
  expect(cachedDataVersionTag()).toBe(untouched);

  const { tuneForShortRun } = await import('../../src/cli/tuning.js');
  tuneForShortRun();
  expect(cachedDataVersionTag()).not.toBe(untouched);
});
