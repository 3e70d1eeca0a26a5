import fc from 'fast-check';
import { expect, test } from 'vitest';
import { listFixtures } from '../support/fixtures.js';
import { migrateTree, testCase, testTarget } from './support.js';

const seed = Number(process.env.PROPERTY_SEED ?? 7);
const swiftFiles = (tree: object) => Object.keys(tree).filter((path) => /(?<!Package|LinuxMain)\.swift$/.test(path));
const projects = listFixtures('swift').filter(({ input, output }) => output && swiftFiles(input).length > 1);
const count = (tree: object, pattern: RegExp) => Object.values(tree).join('\n').match(pattern)?.length ?? 0;

test.for(projects.map((fixture) => [fixture.id, fixture] as const))(
  '%s, one file at a time in any order, ends with what one run moves and no leftovers',
  async ([, { input, options }]) => {
    const atOnce = await migrateTree(input, { ...options, paths: undefined });
    const paths = swiftFiles(input);
    for (const order of fc.sample(fc.shuffledSubarray(paths, { minLength: paths.length }), { seed, numRuns: 4 })) {
      let tree = input;
      // A test that waits for a relative in a later file moves on the second pass.
      for (const path of [...order, ...order]) {
        if (path in tree) tree = (await migrateTree(tree, { ...options, paths: [path] })).after;
      }
      for (const pattern of [/@Test\b/g, /: XCTestCase\b/g, /testshift:twin-of/g, /\bdual[A-Z]\w+\(/g]) {
        expect(count(tree, pattern), `${pattern} after ${order.join(', ')}`).toBe(count(atOnce.after, pattern));
      }
    }
  },
);

test('a helper that only hands its place on loses file: and line: when the last caller of the inner one moves', async () => {
  const place = 'file: StaticString = #filePath, line: UInt = #line';
  const input = testTarget({
    'Helpers.swift': [
      'import XCTest',
      `func assertEven(_ number: Int, ${place}) { check(number % 2 == 0, file: file, line: line) }`,
      `func assertOdd(_ number: Int, ${place}) { check(number % 2 == 1, file: file, line: line) }`,
      'private func check(_ holds: Bool, file: StaticString, line: UInt) { XCTAssert(holds, file: file, line: line) }',
      '',
    ].join('\n'),
    'Even.swift': testCase('Even', 'func testTwo() { assertEven(2) }'),
    'Odd.swift': testCase('Odd', 'func testOne() { assertOdd(1) }'),
  });
  const first = await migrateTree(input, { paths: ['Tests/T/Even.swift'] });
  const second = await migrateTree(first.after, { paths: ['Tests/T/Odd.swift'] });
  expect(second.after['Tests/T/Helpers.swift']).not.toContain('file:');
  expect(second.after).toEqual((await migrateTree(input)).after);
});
