import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import type { Tree } from '../support/files.js';
import { scratch } from '../support/scratch.js';
import { migrateTree, type Scenario } from './support.js';

const suite = (body: string, top = '') =>
  `${top}const assert = require('assert');\n\ndescribe('s', function () {\n${body}\n});\n`;
const plainTest = "  it('adds', function () {\n    assert.ok(1);\n  });";
const keptTest = (body: string) => `  // testshift:ignore\n  it('stays', function () {\n    ${body}\n  });`;
const strict = { '.eslintrc.json': '{ "extends": "eslint:recommended" }' };

async function halvesOf(text: string, extension = 'js') {
  const { after } = await migrateTree({ [`test/a.${extension}`]: text, 'lib.js': 'exports.open = () => 1;' });
  return { kept: after[`test/a.${extension}`]!, moved: after[`test/a.vitest.test.${extension}`]! };
}

test('each half of a split file has only the declarations that it reads', async () => {
  const declarations =
    '  var one = 1,\n    two = [2];\n  function twice() { return two; }\n  const idle = 0;\n  let fresh;\n  beforeEach(function () {\n    fresh = {};\n  });';
  const moving = "  it('moves', function () {\n    assert.ok(one);\n  });";
  const { kept, moved } = await halvesOf(suite(`${declarations}\n${moving}\n${keptTest('twice(fresh);')}`));
  expect(moved).toContain('var one = 1;\n  const idle = 0;\n  it(');
  expect(moved).not.toMatch(/two|twice|fresh|beforeEach/);
  expect(kept).toContain('var two = [2];');
  expect(kept).not.toContain('assert');
});

test('a call whose result a half no longer reads still runs', async () => {
  const top = "const lib = require('../lib');\nconst { open, shut } = require('../lib');\n";
  const hook = '  let file;\n  before(async () => {\n    file = { handle: await open() };\n  });';
  const { moved } = await halvesOf(suite(`${hook}\n${plainTest}\n${keptTest('shut(lib, file);')}`, top));
  expect(moved.split('\n', 2)).toEqual(["require('../lib');", "const { open } = require('../lib');"]);
  expect(moved).toContain('beforeAll(async () => {\n    await open();\n  });');
});

test('a type that only the other half names goes', async () => {
  const { kept, moved } = await halvesOf(
    suite(`${plainTest}\n${keptTest('[] as Row[];')}`, 'interface Row { next: Row }\n'),
    'ts',
  );
  expect([kept.includes('interface Row'), moved.includes('Row')]).toEqual([true, false]);
});

test('a suite that only asserts as it loads survives a split', async () => {
  const checks = "  describe('at load', function () {\n    assert.equal(2, 2);\n  });";
  const { kept } = await halvesOf(suite(`${plainTest}\n${keptTest('')}\n${checks}`));
  expect(kept).toContain(checks);
});

test.each([
  ['/* global describe, before, it, fetch */', 'vitest', '/* global describe, it, fetch, beforeAll, expect */'],
  ['/* globals describe: false,\n  before, it */', 'jest', undefined],
  ['/* eslint-env node, mocha */', 'jest', '/* eslint-env node */'],
  ['/* eslint-env mocha */', 'vitest', '/* eslint-env mocha */'],
] as const)('%j is mended for %s', async (comment, target, expected) => {
  const files = { ...strict, 'test/a.js': suite(`  before(start);\n${plainTest}`, `${comment}\n`) };
  const { after } = await migrateTree(files, { target });
  expect(/^\/\*[^]*?\*\//.exec(after['test/a.js']!)?.[0]).toBe(expected);
});

test.each([
  [strict, true],
  [{ 'package.json': '{ "devDependencies": { "eslint": "^9.0.0" } }' }, true],
  [{ '.eslintrc.yml': 'rules:\n  semi: error\n' }, false],
  [
    {
      'package.json': '{ "scripts": { "lint": "eslint -c tools/rules.json ." } }',
      'tools/rules.json': '{ "rules": { "no-undef": 2 } }',
    },
    true,
  ],
])('under %j a script stays one, and new globals are declared: %s', async (files, isDeclared) => {
  const { after } = await migrateTree({ ...files, 'test/a.js': suite(plainTest) });
  expect(after['test/a.js']).not.toContain('import');
  expect(after['test/a.js']!.includes('/* global expect */')).toBe(isDeclared);
});

test('no line grows past the limit that ESLint sets', async () => {
  const body = `  it('a', function () {\n    assert.strictEqual(${'a'.repeat(10)}, ${'b'.repeat(10)}, 'why');\n    assert(\n      ${'c'.repeat(30)},\n      '${'d'.repeat(30)}'\n    );\n  });`;
  const { after } = await migrateTree({
    '.eslintrc.json': '{ "rules": { "max-len": [2, { "code": 55 }] } }',
    'test/a.js': suite(body),
  });
  expect(after['test/a.js']).not.toMatch(/^.{56}|assert/m);
});

test('what had no type is not called `any` under ESLint', async () => {
  const text = "describe('s', function () {\n  it('a', function () {\n    use(this);\n  });\n});\n";
  const { after } = await migrateTree({ ...strict, 'test/a.ts': text });
  expect(after['test/a.ts']).toContain("import type { Untyped } from './testshift-support';");
  expect(after['test/a.ts']).not.toMatch(/\bany\b/);
  expect(after['test/testshift-support.ts']).toContain('export type { Untyped };');
});

function withEslint(rules: object, files: Tree, scenario: Scenario = { runsLinter: true }) {
  const all = {
    'package.json': '{}',
    'eslint.config.mjs': `export default [{ rules: ${JSON.stringify(rules)} }];`,
    ...files,
  };
  const root = scratch(all);
  mkdirSync(join(root, 'node_modules'));
  symlinkSync(fileURLToPath(new URL('../../node_modules/eslint', import.meta.url)), join(root, 'node_modules/eslint'));
  return migrateTree(all, { ...scenario, workspace: { root } });
}

const spacing = { 'object-curly-spacing': ['error', 'never'], quotes: ['error', 'double'] };
const waiting = "it('waits', function (done) {\n  later(done);\n});\n";

test("the project's ESLint fixes what is new, and leaves what the author had", async () => {
  const { after } = await withEslint(spacing, { 'test/a.js': waiting });
  expect(after['test/a.js']).toContain("{withDone} = require('./testshift-support.cjs')");
});

test.each([{}, { runsLinter: true, runsProjectCode: false }])('with %j, ESLint does not run', async (scenario) => {
  const { after } = await withEslint(spacing, { 'test/a.mjs': waiting }, scenario);
  expect(after['test/a.mjs']).toContain('{ withDone }');
});

test('a new finding without a fix is switched off for its line', async () => {
  const text = `import './${'x'.repeat(20)}.js';\n\nit('${'w'.repeat(35)}', function (done) {\n  later(done);\n});\n`;
  const { after } = await withEslint({ 'max-len': ['error', 60] }, { 'test/a.mjs': text });
  expect(after['test/a.mjs']).toContain("// eslint-disable-next-line max-len\nit('www");
});

test('a configuration that ESLint refuses costs only the linting', async () => {
  const { notes, decisions } = await withEslint({ 'no-such-rule': 'error' }, { 'test/a.mjs': waiting });
  expect(Object.values(decisions)).toEqual(['moves']);
  expect(notes.filter(({ id }) => id === 'js-lint')).toMatchObject([
    { message: expect.stringContaining('no-such-rule') },
  ]);
});

test('a half goes on loading a package that may extend its values, and not one that cannot', async () => {
  const top = "const should = require('should');\nconst path = require('path');\n";
  const { moved } = await halvesOf(
    suite(`  const home = path.join('a');\n${plainTest}\n${keptTest('should.exist(home);')}`, top),
  );
  expect(moved).toMatch(/^require\('should'\);$/m);
  expect(moved).not.toContain('path');
});
