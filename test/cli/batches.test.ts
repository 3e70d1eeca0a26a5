import { expect, test } from 'vitest';
import { formatMarkdown, migrate, status, write } from '../../src/index.js';
import { testshift } from '../support/cli.js';
import { readTree } from '../support/files.js';
import { nodeunitSuite, swiftPackage } from '../support/samples.js';
import { scratch } from '../support/scratch.js';

const check = 'XCTAssertEqual(Int("1"), 1)';

function suite(name, tests, body = check, base = 'XCTestCase') {
  const methods = Array.from({ length: tests }, (_, at) => `    func test${name}${at}() {\n        ${body}\n    }\n`);
  return { [`Tests/SumTests/${name}.swift`]: `import XCTest\n\nclass ${name}: ${base} {\n${methods.join('\n')}}\n` };
}

const project = (...files) => Object.assign({ 'Package.swift': swiftPackage['Package.swift'] }, ...files);
const helper = { 'Tests/SumTests/Checks.swift': swiftPackage['Tests/SumTests/Checks.swift'] };

/** Writes batch after batch, and gives the suites of each. */
async function moveInBatches(cwd, batch, afterEach = () => {}) {
  const batches = [];
  for (let left = (await status({ cwd, batch })).batches.left; left > 0; left -= 1) {
    const result = await migrate({ cwd, batch, swiftVersion: '6.1' });
    expect(result.batch.left).toBe(left - 1);
    await write(result);
    batches.push(result.batch.suites.map(({ name, file }) => name || file));
    afterEach();
  }
  expect((await status({ cwd, swiftVersion: '6.1' })).edits).toEqual([]);
  return batches;
}

test('suites that share a helper go in one batch, so that it never serves both frameworks', async () => {
  const top = scratch(project(helper, suite('A', 2, 'assertEven(2)'), suite('B', 3), suite('C', 2, 'assertEven(4)')));
  const noDual = () => expect(Object.values(readTree(top)).join()).not.toContain('dualAssert');
  expect(await moveInBatches(top, 4, noDual)).toEqual([['A', 'C'], ['B']]);
});

test('suites that need a copied helper come last, and end as one run would leave them', async () => {
  const tree = project(helper, suite('A', 3, 'assertEven(2)'), suite('B', 3, 'assertEven(4)'), suite('C', 3));
  const [top, atOnce] = [scratch(tree), scratch(tree)];
  expect(await moveInBatches(top, 3)).toEqual([['C'], ['A'], ['B']]);
  await write(await migrate({ cwd: atOnce, swiftVersion: '6.1' }));
  expect(readTree(top)['Tests/SumTests/Checks.swift']).toBe(readTree(atOnce)['Tests/SumTests/Checks.swift']);
});

test('classes that inherit tests, and a class with tests in two files, are never divided', async () => {
  const more = { 'Tests/SumTests/More.swift': `import XCTest\n\nextension C {\n    func testMore() { ${check} }\n}\n` };
  const top = scratch(project(suite('A', 1), suite('B', 1, check, 'A'), suite('C', 1), suite('D', 1), more));
  expect(await moveInBatches(top, 1)).toEqual([['A', 'B'], ['C'], ['D']]);
});

test('JavaScript moves file by file', async () => {
  const files = ['a', 'b', 'c'].map((name) => `test/${name}.test.js`);
  const top = scratch({ 'package.json': '{}\n', ...Object.fromEntries(files.map((path) => [path, nodeunitSuite])) });
  expect((await moveInBatches(top, 2)).map(({ length }) => length)).toEqual([2, 1]);
});

test('the reports name the batch, and status counts those that are left', async () => {
  const top = scratch(project(suite('A', 2), suite('B', 2), suite('C', 2)));
  const { stdout, stderr } = testshift(top, ['--batch', '2']);
  expect(stderr).toContain(
    'This batch has 1 suite. 2 batches are left after it.\n  A (Tests/SumTests/A.swift): 2 tests',
  );
  expect(stdout).not.toContain('B.swift');
  expect(testshift(top, ['status', '--batch', '4']).stdout).toContain('2 batches of about 4 tests are left');
  expect(formatMarkdown(await migrate({ cwd: top, batch: 2 }))).toMatch(/--write --batch 2.*\| `A` \| 2 \|/s);
});

test.each([0, -1, 1.5, NaN, '3'])('a size of %s is refused', async (batch) => {
  await expect(migrate({ cwd: scratch(project()), batch })).rejects.toThrow('batch must be a whole number');
});
