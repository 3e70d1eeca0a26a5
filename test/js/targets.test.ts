import { expect, test } from 'vitest';
import type { Tree } from '../support/files.js';
import { migrateTree, type Scenario } from './support.js';

const mocha = (body: string, top = '') => `${top}describe('s', () => {\n  it('t', () => {\n    ${body}\n  });\n});\n`;
const reasonsFor = async (files: Tree, scenario?: Scenario) =>
  Object.values((await migrateTree(files, scenario)).decisions);
const jest = { target: 'jest' } as const;

test.each([
  { 'test/a.js': mocha("load('../a', {});", "const load = require('rewire');\n") },
  {
    'test/a.js': mocha('fresh();', "const fresh = require('./fresh');\n"),
    'test/fresh.js': 'module.exports = (id) => delete require.cache[id];',
  },
  { 'test/a.js': mocha('Module._load = stub;', "const Module = require('module');\n") },
])('a test that changes what is loaded stays under Jest only: %j', async (files) => {
  expect([await reasonsFor(files, jest), await reasonsFor(files)]).toEqual([['js-runner-feature'], ['moves']]);
});

test.each([
  ['exports.read = (path, next) => fs.readFile(path, (error) => next(error instanceof Error));', 'js-jest-realm'],
  ['exports.isList = (value) => value instanceof Array;\nexports.stat = fs.statSync;', 'moves'],
])('under Jest, code under test with %j gives %s', async (code, expected) => {
  const files = {
    'lib.js': `const fs = require('fs');\n${code}`,
    'test/a.js': mocha('lib();', "const lib = require('../lib');\n"),
  };
  expect(await reasonsFor(files, jest)).toEqual([expected]);
});

test.each([
  [{}, 'js-decorators'],
  [{ experimentalDecorators: true }, 'moves'],
  [{ experimentalDecorators: true, emitDecoratorMetadata: true }, 'js-decorators'],
])('under %j, a test that loads decorators gives %s, but moves to Jest', async (compilerOptions, expected) => {
  const files = {
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    'src/shelf.ts': '@sealed\nexport class Shelf {}',
    'test/a.ts': mocha('new Shelf();', "import { Shelf } from '../src/shelf';\n"),
  };
  expect([await reasonsFor(files), await reasonsFor(files, jest)]).toEqual([[expected], ['moves']]);
});

test.each([
  ['^4.9.0', { module: 'commonjs' }, '../testshift-vitest'],
  ['^5.4.0', { module: 'amd' }, '../testshift-vitest'],
  ['^5.4.0', { target: 'es2020' }, '../testshift-vitest'],
  ['^5.4.0', { module: 'esnext', moduleResolution: 'bundler' }, 'vitest'],
  ['^5.4.0', { module: 'commonjs' }, 'vitest'],
])(
  'TypeScript %s with %j imports from %s, and a later run knows the file',
  async (typescript, compilerOptions, specifier) => {
    const { after } = await migrateTree({
      'package.json': JSON.stringify({ devDependencies: { typescript } }),
      'tsconfig.json': JSON.stringify({ compilerOptions }),
      'test/a.ts': mocha(''),
    });
    expect(after['test/a.ts']).toContain(`import { describe, it } from '${specifier}';`);
    expect('testshift-vitest.d.ts' in after).toBe(specifier !== 'vitest');
    expect(await migrateTree(after)).toMatchObject({ changes: [], alreadyMoved: { 'test/a.ts': 1 } });
  },
);

test('tests that moved earlier keep the `withDone` that they call', async () => {
  const released = 'function withDone(body) {\n  return new Promise(body);\n}';
  const { after } = await migrateTree({
    'test/testshift-support.cjs': `// Support for tests moved by testshift, which rewrites this file to hold just what they use.\n'use strict';\n\n${released}\n\nmodule.exports = { withDone };\n`,
    'test/early.js':
      "import { it } from 'vitest';\nconst { withDone } = require('./testshift-support.cjs');\nit('a', () => withDone(later));\n",
    'test/late.js': "it('b', (done) => later(done));\nit('c', elsewhere);\n",
  });
  const support = after['test/testshift-support.cjs']!;
  expect(after['test/late.js']).toContain("it('b', withDone2((done) => later(done)));");
  expect(support).toContain(released);
  expect(support).toContain('return withDone2((done) => body.call(context, done))');
  expect(support).toContain('module.exports = { withDone2, mochaStyle, withDone };');
});

test('without the rule `split`, a file moves whole or not at all', async () => {
  const files = { 'test/a.js': "it('a', () => {});\nit('b', () => use(process.argv));\n" };
  expect(await reasonsFor(files)).toEqual(['moves', 'js-old-process']);
  expect(await reasonsFor(files, { skippedRules: new Set(['split']) })).toEqual(['js-shares-file', 'js-old-process']);
});

test('the summary names a cause that alone splits many files', async () => {
  const text = "it('a', () => {});\nit('b', () => use(process.argv));\n";
  const notesFor = async (names: string) =>
    (await migrateTree(Object.fromEntries([...names].map((name) => [`test/${name}.js`, text])))).notes.filter(
      ({ id }) => id === 'js-many-splits',
    );
  expect(await notesFor('abcde')).toMatchObject([
    { message: expect.stringContaining('splits 5 files in two: reads process.argv') },
  ]);
  expect(await notesFor('abcd')).toEqual([]);
});

test.each([
  ["const { RuleTester } = require('eslint');\nnew RuleTester().run('rule', rule, cases);", 'moves'],
  ["const obey = require('store-contract');\ndescribe('contract', () => { obey(store); });", 'js-unreadable-suite'],
  ["require('dotenv').config();\nconst chai = require('chai');\nchai.should();", 'moves'],
])('beside %j, a test gives %s', async (top, expected) => {
  expect(await reasonsFor({ 'test/a.js': mocha('', `${top}\n`) })).toEqual([expected]);
});

test.each([
  ['for (const name of names.filter(exists)) it(name, () => {});', true, true],
  ["if (!hasDatabase) return;\n  it('reads', () => {});", true, true],
  ['rows.forEach((row) => it(row, () => {}));', true, false],
  ["['a'].forEach((row) => { use(row); it(row, () => {}); });", false, false],
])('a suite with %j may be empty for Vitest: %s, and for Jest: %s', async (body, forVitest, forJest) => {
  const files = { 'test/a.js': `describe('s', () => {\n  ${body}\n});\n` };
  expect((await migrateTree(files)).after['vitest.config.mjs']!.includes('passWithNoTests')).toBe(forVitest);
  expect((await migrateTree(files, jest)).after['test/a.js']!.includes('it.todo(')).toBe(forJest);
});

test.each([
  ['mocha -r @babel/register', "['babel-jest', { envName: 'development' }]"],
  ['mocha', 'transform: {},'],
])('after %j, Jest runs Babel as the old runner did', async (script, expected) => {
  const files = {
    'package.json': JSON.stringify({ scripts: { test: script } }),
    '.babelrc': '{ "env": {} }',
    'test/a.js': mocha(''),
  };
  expect((await migrateTree(files, jest)).after['jest.config.cjs']).toContain(expected);
});

test("ESLint's RuleTester gets the globals that it declares its tests with, or the file stays", async () => {
  const files = {
    'test/a.mjs': mocha('', "import { RuleTester } from 'eslint';\nnew RuleTester().run('r', rule, cases);\n"),
  };
  expect((await migrateTree(files)).after['vitest.config.mjs']).toContain('globals: true');
  expect(await reasonsFor(files, { skippedRules: new Set(['runner-config']) })).toEqual(['js-unreadable-suite']);
});

test.each([
  ["let check = it.skip;\nif (ready) check = it;\ncheck('a', () => {});", 'moves'],
  ["const online = (declare) => (ready ? declare : declare.skip);\nonline(it)('a', () => {});", 'moves'],
  [
    "function online(declare) {\n  if (ready) return declare;\n  return declare.skip;\n}\nconst check = online(it);\ncheck('a', () => {});",
    'moves',
  ],
  [
    "const twice = (declare) => (declare('b', run), declare);\ntwice(it)('a', () => {});\nit('c', () => {});",
    'js-unreadable-suite',
  ],
])('a test that is declared as in %j gives %s', async (body, expected) => {
  expect(await reasonsFor({ 'test/a.js': `describe('s', () => {\n${body}\n});\n` })).toEqual([expected]);
});

test.each([
  ["var names = ['a']; names[0].seen = true;", 'js-sloppy-mode'],
  ['var count = 1, same = count; same.unit = 2;', 'js-sloppy-mode'],
  ['assert.throws(function () { make().size = 2; });', 'js-sloppy-mode'],
  ['var box = { lid: {} }; box.lid.isOpen = true;', 'moves'],
])('without a configuration, a sloppy test with %j gives %s', async (body, expected) => {
  expect(await reasonsFor({ 'test/a.js': mocha(body) }, { skippedRules: new Set(['runner-config']) })).toEqual([
    expected,
  ]);
});

test.each([
  ['new Tool();', 'js-module-form'],
  ['use(Tool.size);', 'moves'],
])("with `import * as` of the project's own file, %j gives %s", async (body, expected) => {
  const files = {
    'tool.ts': 'export = class Tool {};',
    'test/a.ts': mocha(body, "import * as Tool from '../tool';\n"),
  };
  expect(await reasonsFor(files)).toEqual([expected]);
});
