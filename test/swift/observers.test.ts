import { expect, test } from 'vitest';
import { swiftManifest } from '../support/fixtures.js';
import { migrateTree, testCase } from './support.js';

test.each([
  ['func testWatches()', 'moves'],
  ['override class func setUp()', 'test-observer'],
])("an observer that %s registers gives another target's test: %s", async (head, decision) => {
  const registers = `${head} { XCTestObservationCenter.shared.addTestObserver(Watcher()) }`;
  const files = {
    'Tests/A/A.swift': testCase('ATests', registers, 'func testOwn() { XCTAssertEqual(1, 1) }'),
    'Tests/B/B.swift': testCase('BTests', 'func testOther() { XCTAssertEqual(1, 1) }'),
  };
  const { decisions } = await migrateTree({ ...files, 'Package.swift': swiftManifest(Object.keys(files), '5.10') });
  expect(decisions).toMatchObject({ 'A.ATests/testOwn': 'test-observer', 'B.BTests/testOther': decision });
});
