import { expect, test } from 'vitest';
import { migrateTree, testCase, testTarget } from './support.js';

const HEAD = 'func check(_ value: @autoclosure () throws -> Bool, _ message: @autoclosure () -> String = "")';

test.for([
  ['XCTAssertThrowsError(value)', 'unsupported-api'],
  ['XCTAssertTrue(value, "it holds")', 'unsupported-api'],
  ['if (try? value()) != true { XCTFail(message) }', 'unsupported-api'],
  ['XCTAssertTrue(try value(), message())', 'moves'],
])('a helper with %s gives %s', async ([body, decision]) => {
  const suite = testCase('A', `${HEAD} { ${body} }`, 'func testIt() { check(1 < 2) }');
  const { decisions } = await migrateTree(testTarget({ 'A.swift': suite }));
  expect(decisions).toEqual({ 'T.A/testIt': decision });
});
