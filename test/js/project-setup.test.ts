import { describe, expect, test } from 'vitest';
import { memoryWorkspace } from '../../src/engine/memory-workspace.js';
import { defaultSettings } from '../../src/engine/settings.js';
import { migrateJs } from '../../src/languages/js.js';
import type { Tree } from '../support/files.js';
import { nodeunitSuite } from '../support/samples.js';
import { migrateTree } from './support.js';

const suite = "describe('sum', () => {\n  it('adds', () => {});\n});\n";
const ignored = `// testshift:ignore\n\n${suite}`;
const withScripts = (scripts: Record<string, string>) => `${JSON.stringify({ scripts }, null, 2)}\n`;
const scriptsOf = (tree: Tree) => JSON.parse(tree['package.json']!).scripts;

test.each([
  ['mocha', 'vitest run'],
  ['cross-env TZ=UTC _mocha -R dot test/*.js && eslint .', 'cross-env TZ=UTC vitest run && eslint .'],
  ['nyc --reporter lcov mocha', 'nyc --reporter lcov vitest run'],
  ['mocha --grep "slow one" --invert', 'vitest run -t "^(?!.*(?:slow one))"'],
  ["mocha $(find test -name '*.js')", 'vitest run'],
  ['eslint .', 'eslint . && vitest run'],
  ['echo "Error: no test specified" && exit 1', 'vitest run'],
])('the test script %j becomes %j', async (before, after) => {
  const migration = await migrateTree({ 'package.json': withScripts({ test: before }), 'test/a.js': suite });
  expect(scriptsOf(migration.after).test).toBe(after);
});

test('each script keeps to the files that it ran', async () => {
  const { after } = await migrateTree({
    'package.json': withScripts({ test: 'npm run unit', unit: 'mocha test/unit', slow: 'mocha -t 9000 test/slow' }),
    'test/unit/a.js': suite,
    'test/slow/b.js': suite,
  });
  expect(scriptsOf(after)).toEqual({
    test: 'npm run unit',
    unit: 'vitest run test/unit/',
    slow: 'vitest run test/slow/',
  });
  expect(after['test/slow/b.js']! + after['vitest.config.mjs']!).toContain('testTimeout: 9000');
  expect(after['test/unit/a.js']! + after['vitest.config.mjs']!).toContain('testTimeout: 2000');
});

test('file by file, both runners run until the old one has no tests', async () => {
  const files = {
    'package.json': withScripts({ test: 'mocha' }),
    '.eslintrc': '{}',
    'test/a.js': suite,
    'test/b.js': suite,
  };
  const first = await migrateTree(files, { select: ['test/a.js'] });
  expect(scriptsOf(first.after).test).toBe('vitest run && mocha test/b.js');
  const second = await migrateTree(first.after);
  expect(second).toMatchObject({ alreadyMoved: { 'test/a.js': 1 }, decisions: { 'test/b.js.sum/adds': 'moves' } });
  expect(scriptsOf(second.after).test).toBe('vitest run');
  expect(second.after['vitest.config.mjs']).not.toMatch(/test\/[ab]\.js/);
});

test('a Gruntfile stops giving moved files to nodeunit', async () => {
  const gruntfile =
    "module.exports = function (grunt) {\n  grunt.initConfig({ nodeunit: { all: ['test/*.js'] } });\n  grunt.registerTask('default', ['jshint', 'nodeunit']);\n};\n";
  const files = {
    'package.json': withScripts({ test: 'grunt' }),
    'Gruntfile.js': gruntfile,
    'test/a.js': nodeunitSuite,
    'test/b.js': nodeunitSuite,
  };
  const first = await migrateTree(files, { select: ['test/a.js'] });
  expect(first.after['Gruntfile.js']).toContain("['test/*.js', '!test/a.js']");
  const { after } = await migrateTree(first.after);
  expect(after['Gruntfile.js']).toContain("('default', ['jshint'])");
  expect(scriptsOf(after).test).toBe('grunt && vitest run');
});

test.each([
  ['.mocharc.js', 'module.exports = { timeout: 7 * 1000 };'],
  ['.mocharc.yaml', 'timeout: 7s'],
  ['.mocharc.jsonc', '{ /* slow */ "timeout": "7000" }'],
  ['test/mocha.opts', '--reporter dot\n-t 7000'],
  ['package.json', '{ "mocha": { "timeout": 7000 } }'],
])("Mocha's limit is read from %s", async (path, text) => {
  const { after } = await migrateTree({ 'package.json': '{}', [path]: text, 'test/a.js': suite });
  expect(after['vitest.config.mjs']).toContain('testTimeout: 7000');
});

test('a configuration that cannot be edited safely gets the lines to add', async () => {
  const config = "import base from './base.mjs';\nexport default { ...base };\n";
  const { after, notes } = await migrateTree({ 'package.json': '{}', 'vitest.config.mjs': config, 'test/a.js': suite });
  expect(after['vitest.config.mjs']).toBe(config);
  expect(notes.find(({ id }) => id === 'js-runner-setup')?.hint).toContain(
    "include: ['**/*.{test,spec}.?(c|m)[jt]s?(x)', 'test/*.js'], testTimeout: 2000",
  );
});

test("Jest's configuration in package.json is extended there, and a broken package.json is left alone", async () => {
  const { after } = await migrateTree({
    'package.json': '{\n  "jest": { "testMatch": ["**/x.js"] }\n}\n',
    'test/a.js': nodeunitSuite,
  });
  expect(JSON.parse(after['package.json']!).jest.testMatch).toEqual(['**/x.js', '<rootDir>/test/*.js']);
  const broken = await migrateTree({ 'package.json': '{ "name": ', 'test/a.js': nodeunitSuite });
  expect(broken.after['package.json']).toBe('{ "name": ');
  expect(broken.notes.map(({ hint }) => hint).join()).toContain('npm install --save-dev vitest');
});

test('a test that must stay splits its file, and the result says how each runner is started', async () => {
  const files = {
    'package.json': withScripts({ test: 'TZ=UTC mocha -t 50 -R dot' }),
    'test/a.js': "describe('s', () => {\n  it('one', () => {});\n  it('two', () => {});\n});\n",
    'test/b.js': ignored,
  };
  const hold = { id: 'verify', message: '', hint: '', location: { file: 'test/a.js', line: 1, column: 1 } };
  const repairs = { plain: new Set<string>(), kept: new Map([['test/a.js.s/two', hold]]) };
  const migration = await migrateJs(memoryWorkspace(files), defaultSettings, repairs);
  expect(migration.tests.map(({ reasons }) => reasons[0]?.id)).toEqual([undefined, 'verify', 'js-ignored']);
  expect(migration.files.get('test/a.js')).toMatchObject({
    movedPath: 'test/a.vitest.test.js',
    command: { runner: 'mocha', flags: ['-t', '50'], env: { TZ: 'UTC' } },
  });
});

describe('an entry point that lists the tests', () => {
  const project = (entry: string, name = 'all.js'): Tree => ({
    'package.json': withScripts({ test: `mocha test/${name}` }),
    [`test/${name}`]: entry,
    'test/a.js': suite,
    'test/b.js': ignored,
  });

  test('is not loaded again if it does nothing else', async () => {
    const { after } = await migrateTree(project("import './a.js';\nimport './b.js';\n", 'all.mjs'));
    expect(after['test/all.mjs']).toBe("import './b.js';\n");
    expect(after['vitest.config.mjs']).not.toContain('setupFiles');
  });

  test('still loads the shared examples that it hands on', async () => {
    const { after } = await migrateTree({
      ...project("global.behaves = require('./shared.js');\nrequire('./a.js');\n"),
      'test/shared.js': "module.exports = () => {\n  it('behaves', () => {});\n};\n",
    });
    expect(after['vitest.config.mjs']).toContain("setupFiles: ['./test/all.js']");
  });

  test('goes on listing the half of a file that stays', async () => {
    const entry = "require('./a.js');\n";
    const { after } = await migrateTree({
      ...project(entry),
      'test/a.js': `${suite}it('argv', () => process.argv);\n`,
    });
    expect(after['test/all.js']).toBe(entry);
    expect(after['test/a.js']).not.toContain('adds');
    expect(after['test/a.vitest.test.js']).toContain('adds');
  });

  test.each([
    ['all.mjs', 'vitest', "globalThis.ready = true;\nimport './a.js';\nimport './b.js';\n"],
    ['all.js', 'jest', "global.ready = true;\nrequire('./a.js');\nrequire('./b.js');\n"],
    ['all.js', 'vitest', "['./a', './b'].forEach((name) => require(name + '.js'));\n"],
  ] as const)('%s keeps the tests where %s would load old ones through it', async (name, target, entry) => {
    const { decisions, changes } = await migrateTree(project(entry, name), { target });
    expect(decisions['test/a.js.sum/adds']).toBe('js-set-up-file');
    expect(changes).toEqual([]);
  });
});

test('under Jest, a test that starts a runner of its own stays', async () => {
  const text = `const Mocha = require('mocha');\nit('reports', () => {\n  new Mocha().run();\n});\n${suite}`;
  const files = { 'package.json': withScripts({ test: 'mocha' }), 'test/a.js': text };
  const { decisions } = await migrateTree(files, { target: 'jest' });
  expect(Object.values(decisions)).toEqual(['js-runner-feature', 'moves']);
});

test.each([
  ['>= 0.10', ['Vitest needs Node 20 or later, and "engines" allows >= 0.10']],
  ['^20.19.0 || >=22', []],
])('with engines %j, the summary says %j', async (node, expected) => {
  const { notes } = await migrateTree({ 'package.json': JSON.stringify({ engines: { node } }), 'test/a.js': suite });
  expect(notes.map(({ message }) => message).filter((message) => message.includes('engines'))).toEqual(expected);
});

test("standard's rule for the names of a promise's callbacks is not broken", async () => {
  const { after } = await migrateTree({
    'package.json': JSON.stringify({ devDependencies: { standard: '^17.0.0' } }),
    'test/a.js': 'exports.ticks = (test) => {\n  setTimeout(() => test.done())\n}\n',
  });
  expect(after['test/a.js']).toContain('untilDone((done) =>');
});

test('Mocha is given the few files that stay, unless its configuration names files too', async () => {
  const moving = Object.fromEntries([...'abcdef'].map((name) => [`test/${name}.js`, suite]));
  const files = { 'package.json': withScripts({ test: 'mocha -R dot' }), ...moving, 'test/old.js': ignored };
  expect(scriptsOf((await migrateTree(files)).after).test).toBe('vitest run && mocha -R dot test/old.js');
  const configured = await migrateTree({ ...files, '.mocharc.json': '{ "spec": "test/*.js" }' });
  expect(scriptsOf(configured.after).test).toBe('vitest run && mocha -R dot --ignore "test/!(old.js)"');
});

test('a test that expects an uncaught exception stays, and its neighbours move', async () => {
  const text = `it('survives', (done) => {\n  process.once('uncaughtException', () => done());\n});\n${suite}`;
  const { decisions } = await migrateTree({ 'package.json': withScripts({ test: 'mocha' }), 'test/a.js': text });
  expect(Object.values(decisions)).toEqual(['js-old-process', 'moves']);
});

test.each([
  ['babel-register', '{}', ['spareCjsFiles();', "await import('babel-register');"]],
  ['@babel/register', '{ "env": { "test": {} } }', ["unset('NODE_ENV', 'test');", "await import('@babel/register');"]],
])('%s loads once, and compiles what it did', async (hook, babelrc, steps) => {
  const files = { 'package.json': withScripts({ test: `mocha -r ${hook}` }), '.babelrc': babelrc, 'test/a.js': suite };
  const { after } = await migrateTree(files);
  expect(after['testshift-setup.mjs']).toContain(`\n\n${steps.join('\n')}\n\n`);
});

test("a script that hands on Mocha's flags is named", async () => {
  const scripts = {
    test: 'eslint . && mocha',
    ci: 'npm test -- -R tap',
    fix: 'npm run lint -- --fix',
    lint: 'eslint .',
  };
  const { notes } = await migrateTree({ 'package.json': withScripts(scripts), 'test/a.js': suite });
  expect(notes.filter(({ id }) => id === 'js-old-runner')).toMatchObject([
    { message: 'the script "ci" hands the old runner\'s flags to "test": -R tap' },
  ]);
});

test.each([
  ['/* eslint-env qunit */\n', ''],
  ['/* global QUnit, Shop */\n', '/* global Shop */\n'],
])("the linter's %j becomes %j at the top, and stays in test data", async (before, expected) => {
  const text = `${before}\nQUnit.test('lints', (assert) => {\n  assert.ok(\`\n${before}\`);\n});\n`;
  const { after } = await migrateTree({ 'test/a.js': text });
  expect(after['test/a.js']!.split('import')[0]!.trim()).toBe(expected.trim());
  expect(after['test/a.js']).toContain(`\`\n${before}\``);
});

test.each([
  [{ typescript: '^4.5.5' }, '20.6.0'],
  [{ typescript: '~4.9.0', '@types/node': '^16.0.0' }, '20.6.0'],
  [{ typescript: '^5.4.0', '@types/node': '^16.0.0' }, '^20.19.0'],
  [{ typescript: '^5.4.0' }, undefined],
])("beside %j, Node's types are %j", async (devDependencies, expected) => {
  const { after } = await migrateTree({ 'package.json': JSON.stringify({ devDependencies }), 'test/a.js': suite });
  expect(JSON.parse(after['package.json']!).devDependencies['@types/node']).toBe(expected);
});
