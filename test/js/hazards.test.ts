import { expect, test } from 'vitest';
import type { Tree } from '../support/files.js';
import { migrateTree, type Scenario } from './support.js';

const reasonsFor = async (files: Tree, scenario?: Scenario) =>
  Object.values((await migrateTree(files, scenario)).decisions);
const mocha = (...bodies: string[]) =>
  `describe('s', () => {\n${bodies.map((body, index) => `  it('t${index}', () => {\n    ${body}\n  });\n`).join('')}});\n`;
const withoutConfig = { skippedRules: new Set(['runner-config']) };

test.each([
  ['tape', "const check = require('tape');\ncheck('a', (t) => { t.throws(() => x()); t.end(); });"],
  ['node:test', "import { describe, it } from 'node:test';\ndescribe('s', () => { it('a', () => {}); });"],
  ['uvu', "import { suite } from 'uvu';\nconst parsing = suite('p');\nparsing('a', () => {});"],
  [
    'tsUnit',
    "import * as tsUnit from 'tsunit.external';\nexport class Sums extends tsUnit.TestClass { setUp() {} adds() {} }",
  ],
  ['Closure', "goog.require('goog.testing.jsunit');\nfunction setUp() {}\nfunction testAdds() {}"],
])('a test of %s is counted, and stays', async (runner, text) => {
  const { tests, changes } = await migrateTree({ 'a.test.ts': text });
  expect(tests).toMatchObject([
    { status: 'kept', reasons: [{ id: 'js-other-runner', message: `the test runs under ${runner}` }] },
  ]);
  expect(changes).toEqual([]);
});

test.each([
  ['jasmine', ['js-other-runner']],
  ['karma', ['js-other-runner']],
  ['jest', []],
  ['mocha', ['moves']],
])('global describe and it, in a package that depends on %s', async (name, expected) => {
  const manifest = JSON.stringify({ devDependencies: { [name]: '*' } });
  expect(
    await reasonsFor({ 'package.json': manifest, 'test/a.js': mocha(''), 'test/fixtures/b.js': mocha('') }),
  ).toEqual(expected);
});

test.each([
  ['a write to a frozen object', 'Object.freeze(module.paths).extra = 1;', 'js-sloppy-mode'],
  ['a plain call that uses this', '[1].map(function () { return this; });', 'js-sloppy-mode'],
  ['captured output', 'process.stdout.write = () => true;', 'js-old-process'],
  ['NODE_ENV', 'return process.env.NODE_ENV;', 'js-old-process'],
])('%s moves with the configuration, and stays without', async (_, body, id) => {
  const files = { 'test/a.js': mocha(body, '') };
  expect(await reasonsFor(files)).toEqual(['moves', 'moves']);
  expect(await reasonsFor(files, withoutConfig)).toEqual([id, 'moves']);
});

test('only the tests that reach the main module stay', async () => {
  const text = `function home() {\n  return require.main.filename;\n}\n${mocha('home();', '')}`;
  expect(await reasonsFor({ 'test/a.js': text })).toEqual(['js-old-process', 'moves']);
});

test('what works only compiled to CommonJS stays out of Vitest, or is imported', async () => {
  const files = {
    'src/rate.ts': 'export const rate = 1;',
    'test/a.ts': `import * as rates from '../src/rate';\nimport again = require('../src/rate');\n${mocha('sinon.stub(rates, "rate");', "require('../src/rate');", 'void again.rate;')}`,
  };
  const { decisions, after } = await migrateTree(files);
  expect(Object.values(decisions)).toEqual(['js-module-form', 'js-module-form', 'moves']);
  expect(after['test/a.vitest.test.ts']).toContain("import * as again from '../src/rate';");
  expect(await reasonsFor(files, { target: 'jest' })).toEqual(['moves', 'moves', 'moves']);
});

test("a check of the class of Node's own error stays out of Jest", async () => {
  const files = {
    'test/a.js': `const fs = require('fs');\n${mocha("fs.stat('x', (error) => error instanceof Error);", 'return new Error() instanceof Error;')}`,
  };
  expect(await reasonsFor(files, { target: 'jest' })).toEqual(['js-jest-realm', 'moves']);
  expect(await reasonsFor(files, { target: 'vitest' })).toEqual(['moves', 'moves']);
});

test.each([
  ["chai.use(require('chai-as-promised'));", 'expect(a).to.deep.equal(b)'],
  ["chai.use(require('chai-roughly'));", 'chai.assert.deepEqual(a, b)'],
])("after %j, chai's assertion reads %j", async (plugin, expected) => {
  const { after } = await migrateTree({
    'test/plugins.js': `const chai = require('chai');\n${plugin}\n`,
    'test/a.js': `const chai = require('chai');\n${mocha('chai.assert.deepEqual(a, b);')}`,
  });
  expect(after['test/a.js']).toContain(expected);
});

test('exported keys that are integers go first', async () => {
  const { after } = await migrateTree({
    'a.test.js':
      "'use strict';\n\n// Named.\nexports.named = (test) => {\n  test.ok(1);\n  test.done();\n};\n\nexports[404] = (test) => test.done();\n",
  });
  expect(after['a.test.js']).toMatch(/test\('404'[^]*\/\/ Named\.\ntest\('named'/);
});

test('a piece of support code that the project has keeps its text', async () => {
  const loose = (check: string) => `exports.a = function (test) {\n  test.${check}(a, b);\n  test.done();\n};\n`;
  const { after } = await migrateTree({ 'test/a.js': loose('equal') });
  const edited = after['test/testshift-support.cjs']!.replace('actual == expected', 'expected == actual');
  const next = await migrateTree({ ...after, 'test/testshift-support.cjs': edited, 'test/b.js': loose('deepEqual') });
  expect(next.after['test/testshift-support.cjs']).toMatch(/expected == actual[^]*function looselyDeep/);
});

test.each([
  ["'1'", true],
  ['node', false],
])('the result of an overload that is given %s is compared by identity: %j', async (argument, isIdentity) => {
  const { after } = await migrateTree({
    'test/a.test.ts': `import assert from 'node:assert';
declare const node: any;
function read(source: string): string;
function read(source: object): object;
function read(source: unknown) { return source; }
it('reads', () => { const value = read(${argument}); assert.deepStrictEqual(value, node.expected); });
`,
    'package.json': '{ "scripts": { "test": "mocha test/*.ts" }, "devDependencies": { "mocha": "^11.0.0" } }',
  });
  expect(after['test/a.test.ts']).toContain("from 'vitest'");
  expect(after['test/a.test.ts']!.includes('.toBe(')).toBe(isIdentity);
});
