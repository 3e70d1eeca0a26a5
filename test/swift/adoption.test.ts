import fc from 'fast-check';
import { expect, test } from 'vitest';
import { listFixtures } from '../support/fixtures.js';
import { migrateTree } from './support.js';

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
