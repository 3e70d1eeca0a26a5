import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Tree } from '../support/files.js';
import { migrateTree } from './support.js';

const nodeunitCaller = (number: number) => `const { checkEven } = require('./checks');

exports.even = function (test) {
  checkEven(test, ${number});
  test.done();
};
`;

const subclass = (name: string) => `import { suite } from '@testdeck/mocha';
import { Contract } from './contract';

@suite
class ${name} extends Contract {}
`;

const xunitSuite = (name: string) => `const { TestCase } = require('./case');

module.exports = class ${name} extends TestCase {
  testHolds() {
    this.assertTrue(1);
  }
};
`;

const shared: Tree = {
  'test/checks.js': 'exports.checkEven = function (test, number) {\n  test.ok(number % 2 === 0);\n};\n',
  'test/contract.ts': `import { test } from '@testdeck/mocha';
import { ok } from 'assert';

export abstract class Contract {
  @test holds() {
    ok(true);
  }
}
`,
  'test/case.js':
    "exports.TestCase = class {\n  assertTrue(value) {\n    if (!value) throw new Error('falsy');\n  }\n};\n",
};

const users: Record<string, Tree> = {
  'test/checks.js': { 'test/a.test.js': nodeunitCaller(2), 'test/b.test.js': nodeunitCaller(4) },
  'test/contract.ts': { 'test/c.test.ts': subclass('First'), 'test/d.test.ts': subclass('Second') },
  'test/case.js': { 'test/e.test.js': xunitSuite('FirstTests'), 'test/f.test.js': xunitSuite('SecondTests') },
};
const suites: Tree = Object.assign({}, ...Object.values(users));
const project = { ...shared, ...suites };

describe.each(['vitest', 'jest'] as const)('one file at a time, to %s', (target) => {
  test('any order ends where one shot does, and shared files change only with their last old user', async () => {
    const oneShot = await migrateTree(project, { target });
    expect(Object.keys(oneShot.after)).not.toContain('test/case.js');
    for (const path of Object.keys(shared)) expect(oneShot.after[path]).not.toBe(shared[path]);

    const paths = Object.keys(suites);
    for (const order of fc.sample(fc.shuffledSubarray(paths, { minLength: paths.length }), { seed: 6, numRuns: 4 })) {
      let tree = project;
      for (const [step, path] of order.entries()) {
        const { after, tests } = await migrateTree(tree, { target, select: [path] });
        expect(tests).toMatchObject([{ target: path, status: 'moved' }]);
        for (const waiting of order.slice(step + 1)) {
          expect(after[waiting]).toBe(project[waiting]);
          const needed = Object.keys(users).find((helper) => waiting in users[helper]!)!;
          expect(after[needed]).toBe(project[needed]);
        }
        tree = after;
      }
      expect(tree).toEqual(oneShot.after);
    }
  });

  test('status counts what an earlier run moved', async () => {
    const first = await migrateTree(project, { target, select: ['test/a.test.js', 'test/c.test.ts'] });
    const { alreadyMoved, tests } = await migrateTree(first.after, { target });
    expect(alreadyMoved).toEqual({ 'test/a.test.js': 1, 'test/c.test.ts': 1 });
    expect(tests).toHaveLength(4);
  });
});

test('a helper that is marked ignore keeps its parameter', async () => {
  const helper = `// testshift:ignore\n${shared['test/checks.js']}`;
  const { after } = await migrateTree({ 'test/checks.js': helper, ...users['test/checks.js'] });
  expect(after['test/checks.js']).toBe(helper);
  expect(after['test/a.test.js']).toContain('checkEven(nodeunitApi(expect), 2)');
});

test('a caller that does not parse counts as an old caller', async () => {
  const { after, skipped } = await migrateTree({
    ...shared,
    'test/a.test.js': nodeunitCaller(2),
    'test/b.test.js': `${nodeunitCaller(4)}}`,
  });
  expect(after['test/checks.js']).toBe(shared['test/checks.js']);
  expect(skipped).toMatchObject([{ id: 'js-syntax-error', location: { file: 'test/b.test.js', line: 7, column: 1 } }]);
});

test('a helper that does not parse keeps the tests that need it, and no others', async () => {
  const { decisions } = await migrateTree({ ...project, 'test/checks.js': 'exports.checkEven = (' });
  expect(decisions['test/a.test.js./even']).toBe('js-unreadable-dependency');
  expect(decisions['test/e.test.js.FirstTests/testHolds']).toBe('moves');
});

test('a helper that is also passed around keeps its parameter', async () => {
  const passer = "const { checkEven } = require('./checks');\nexports.all = [checkEven];\n";
  const { after } = await migrateTree({ ...shared, ...users['test/checks.js'], 'test/list.js': passer });
  expect(after['test/checks.js']).toBe(shared['test/checks.js']);
});

describe('where no other file may change', () => {
  const workspace = { canChangeOtherFiles: false };

  test('a test that hands its object to another file stays', async () => {
    const { decisions, changes } = await migrateTree(project, { workspace, select: ['test/a.test.js'] });
    expect(Object.values(decisions)).toEqual(['js-needs-other-file']);
    expect(changes).toEqual([]);
  });

  test('support code goes into the file itself', async () => {
    const text = 'exports.same = function (test) {\n  test.deepEqual({ a: 1 }, { a: 1 });\n  test.done();\n};\n';
    const { changes } = await migrateTree({ 'a.test.js': text }, { workspace });
    expect(changes).toEqual([{ path: 'a.test.js', text: expect.stringContaining('function looselyDeep(') }]);
  });

  test('one ignored test keeps the file', async () => {
    const text = `exports.a = (test) => test.done();\n// testshift:ignore\nexports.b = (test) => test.done();\n`;
    const { decisions } = await migrateTree({ 'a.test.js': text }, { workspace });
    expect(Object.values(decisions)).toEqual(['js-shares-file', 'js-ignored']);
  });
});
