// Each file that the old command loaded goes to exactly one runner, and the rest of the script keeps working.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { migrate, write } from '../../src/index.js';
import { readTree, type Tree } from '../support/files.js';
import { scratch } from '../support/scratch.js';
import { migrateTree, type Scenario } from './support.js';

const suite = "describe('sum', () => {\n  it('adds', () => {});\n});\n";
const ignored = `// testshift:ignore\n\n${suite}`;
const manifest = (scripts: string | Record<string, string>, rest = {}) =>
  JSON.stringify({ scripts: typeof scripts === 'string' ? { test: scripts } : scripts, ...rest });

async function migrated(scripts: string | Record<string, string>, files: Tree = {}, scenario: Scenario = {}) {
  const result = await migrateTree({ 'package.json': manifest(scripts), 'test/a.js': suite, ...files }, scenario);
  const { after } = result;
  const config = after['vitest.config.mjs'] ?? after['jest.config.cjs'] ?? '';
  const list = (key: string) => new RegExp(`\\b${key}: (\\[[^\\]]*\\])`).exec(config)?.[1] ?? '';
  return { ...result, config, list, scripts: JSON.parse(after['package.json']!).scripts };
}

describe('a file without tests that can be read', () => {
  test.each([
    ['an alias of describe', "const group = [describe][0];\ngroup('x', () => {});\n"],
    ['a package that may declare tests', "require('contract-tests').run(require('../store'));\n"],
    ['assertions in a loop', "const { ok } = require('assert');\nfor (const n of [1, 2]) ok(n);\n"],
    [
      'a package that is given a plugin',
      "const md = require('../lib')().use(1);\n[1].forEach((n) => require('spec-runner')(md, n));\n",
    ],
    ['shared examples', "global.size = 1;\nrequire('./lib/examples')(1);\n"],
    ['text that does not parse', 'check(#);\n'],
    ['a check by hand', "if (1 + 1 !== 2) throw new Error('sums');\n"],
    ['a helper that asserts', "const check = require('./lib/check');\ndescribe('x', () => {\n  check(1);\n});\n"],
  ])('stays on the old runner with %s', async (_, text) => {
    const { scripts, list } = await migrated('mocha', {
      'test/b.js': text,
      'test/lib/examples.js': `module.exports = () => {\n${suite}};\n`,
      'test/lib/check.js': 'module.exports = () => {};',
    });
    expect(scripts.test).toBe('vitest run && mocha test/b.js');
    expect(list('exclude')).toContain('test/b.js');
  });

  test('is loaded first if it may set the tests up', async () => {
    const { scripts, after } = await migrated('mocha', {
      'test/_net.js': "const off = require('nock').disableNetConnect();\n",
    });
    expect(scripts.test).toBe('vitest run');
    expect(after['testshift-setup.mjs']).toContain("require('./test/_net.js')");
  });

  test('goes to the new runner as it is if its package is known, and stays there in a later run', async () => {
    const text =
      "const { RuleTester } = require('eslint');\nconst tester = new RuleTester();\ntester.run('x', {}, {});\n";
    const first = await migrated(
      'mocha',
      { 'test/rule.js': text, 'test/b.js': suite },
      { select: ['test/a.js', 'test/rule.js'] },
    );
    expect(first.scripts.test).toBe('vitest run && mocha test/b.js');
    expect(first.config).toContain('globals: true');
    const second = await migrated('', first.after);
    expect(second.scripts.test).toBe('vitest run');
    expect(second.after['test/rule.js']).toBe(text);
    expect(second.list('exclude')).not.toContain('rule.js');
  });
});

describe('a file that loads a folder of tests', () => {
  const loader =
    "describe('bugs', () => {\n  for (const name of require('fs').readdirSync(__dirname + '/bugs')) require('./bugs/' + name);\n});\n";
  const files = { 'test/bugs.js': loader, 'test/bugs/1.js': suite, 'test/bugs/2.js': suite };

  test('moves with them, and the new runner loads only that file', async () => {
    const { scripts, list, decisions, after } = await migrated('mocha', files);
    expect(new Set(Object.values(decisions))).toEqual(new Set(['moves']));
    expect(scripts.test).toBe('vitest run');
    expect(list('include')).toBe("['test/*.{js,cjs,mjs}']");
    expect(after['test/bugs/1.js']).not.toContain('import');
  });

  test.each([
    ['one of them stays', { 'test/bugs/2.js': ignored }],
    ['one of them would be split', { 'test/bugs/2.js': `${suite}it('argv', () => process.argv);\n` }],
    ['it has a hook', { 'test/bugs.js': loader.replace('for (', 'before(() => {});\n  for (') }],
  ])('stays with all of them if %s', async (_, changed) => {
    const { scripts, changes } = await migrated('mocha', { ...files, ...changed });
    expect(scripts.test).toBe('vitest run && mocha test/bugs.js');
    expect(changes.filter(({ path }) => path.includes('bugs'))).toEqual([]);
  });
});

describe('patterns', () => {
  test.each([
    ['mocha', 'test/*.{js,cjs,mjs}'],
    ['mocha "test/**/*.js"', 'test/**/*.js'],
    ['mocha test/**/*.js', 'test/*/*.js'],
    ["mocha $(find test -name '*.js')", 'test/**/*.js'],
    ['mocha --recursive --extension js', 'test/**/*.js'],
  ])('%j gives %j', async (script, pattern) => {
    const { list, scripts } = await migrated(script, { 'test/deep/b.js': suite });
    expect([list('include'), scripts.test]).toEqual([`['${pattern}']`, 'vitest run']);
  });

  test('a file that no script loaded does not start to run', async () => {
    const { list, notes } = await migrated('mocha --recursive --ignore test/broken.js', { 'test/broken.js': suite });
    expect(list('exclude')).toContain('test/broken.js');
    expect(notes.map(({ message }) => message)).toContain('no script loaded test/broken.js, so Vitest does not either');
  });

  test('the old runner keeps its pattern while it has most of the files', async () => {
    const others = Object.fromEntries([...'bcdefgh'].map((name) => [`test/${name}.js`, suite]));
    const first = await migrated('mocha', others, { select: ['test/a.js'] });
    expect([first.scripts.test, first.list('include')]).toEqual([
      'vitest run && mocha --ignore test/a.js',
      "['test/a.js']",
    ]);
    const second = await migrated('', first.after);
    expect([second.scripts.test, second.list('include')]).toEqual(['vitest run', "['test/*.{js,cjs,mjs}']"]);
    expect(second.list('exclude')).not.toContain('a.js');
  });

  test.each([
    ['vitest', 'vitest run test/ --exclude "test/slow/*.{js,cjs,mjs}"'],
    ['jest', `jest --testMatch="<rootDir>/test/*.{js,cjs,mjs}" --testMatch="!**/test/slow/*.{js,cjs,mjs}"`],
  ] as const)('under %s a script leaves out the folder of another', async (target, expected) => {
    const { scripts } = await migrated(
      { test: 'mocha', slow: 'mocha test/slow' },
      { 'test/slow/b.js': suite },
      { target },
    );
    expect(scripts.test).toBe(expected);
  });

  test('arguments that one script hands to another count', async () => {
    const given = { base: 'mocha -t 70', test: 'npm run base -- test/unit', slow: 'yarn base test/slow' };
    const { scripts, config } = await migrated(given, { 'test/unit/b.js': suite, 'test/slow/c.js': suite });
    expect(scripts).toMatchObject({ test: 'vitest run test/unit/', slow: 'vitest run test/slow/' });
    expect(config).toContain('testTimeout: 70');
  });
});

describe("Mocha's settings", () => {
  const setUp = { 'ready.js': 'globalThis.ready = true;\n' };

  test.each([
    ['node --require ./ready.js node_modules/mocha/bin/_mocha', {}],
    ['mocha -n import=./ready.js', {}],
    ['MOCHA_OPTIONS="-r ./ready.js" mocha', {}],
    [
      'mocha --config config/rc.yml',
      { 'config/rc.yml': 'extends: ./config/base.json', 'config/base.json': '{ "require": "./ready.js" }' },
    ],
    ['mocha --package other/package.json', { 'other/package.json': '{ "mocha": { "require": "should,./ready.js" } }' }],
  ])('%j loads a set-up file', async (script, files) => {
    const { list, scripts } = await migrated(script, { ...setUp, ...files });
    expect([list('setupFiles').includes('./ready.js'), scripts.test]).toEqual([true, 'vitest run']);
  });

  test.each([
    ['mocha -t 10 -t 20', {}, 20],
    ['mocha --no-config', { '.mocharc.json': '{ "timeout": 20 }' }, 2000],
    ['mocha', { '.mocharc.json': '{ "extends": "./base.json" }', 'base.json': '{ "timeout": 20 }' }, 2000],
    ['mocha', { 'test/mocha.opts': '-t 20', 'node_modules/mocha/package.json': '{ "version": "8.0.0" }' }, 2000],
    ['mocha', { 'test/mocha.opts': '-t 20', 'node_modules/mocha/package.json': '{ "version": "7.2.0" }' }, 20],
    [
      'mocha',
      { '.mocharc.json': '{ "timeout": 20 }', 'node_modules/mocha/package.json': '{ "version": "5.2.0" }' },
      2000,
    ],
  ])('%j with %j has the limit %j', async (script, files, limit) => {
    expect((await migrated(script, files)).config).toContain(`testTimeout: ${limit},`);
  });

  test('are found above the folder in which testshift runs', async () => {
    const root = scratch({
      '.mocharc.json': '{ "require": "../../ready.js", "timeout": 70 }',
      ...setUp,
      'libs/till/package.json': manifest('mocha'),
      'libs/till/ready.js': '',
      'libs/till/test/a.js': suite,
    });
    execFileSync('git', ['init', '-q', root]);
    await write(await migrate({ cwd: join(root, 'libs/till') }), { allowDirty: true });
    expect(readTree(root)['libs/till/vitest.config.mjs']).toMatch(
      /setupFiles: \['..\/..\/ready.js'\],\s+testTimeout: 70/,
    );
  });

  test.each([
    ['mocha --config gone.json', {}],
    ['mocha --loader esmock', {}],
    ['shop-scripts test', {}],
    ['make test', { Makefile: 'include shared.mk\n' }],
    ['cd test && mocha a.js', {}],
    ['gulp test', { 'gulpfile.js': "const mocha = require('gulp-mocha');\n" }],
    [
      'node run.js',
      { 'run.js': "const Mocha = require('mocha');\nglobal.x = 1;\nnew Mocha().addFile('test/a.js').run();\n" },
    ],
  ])('%j cannot be read, so the tests stay', async (script, files) => {
    const { decisions, changes } = await migrated(script, files);
    expect([Object.values(decisions), changes]).toEqual([['js-set-up-file'], []]);
  });

  test('tests behind an unknown command move if the set-up is left to the user', async () => {
    const { decisions } = await migrated('shop-scripts test', {}, { skippedRules: new Set(['runner-config']) });
    expect(Object.values(decisions)).toEqual(['moves']);
  });

  test('a step that does not load the tests is kept', async () => {
    const { scripts } = await migrated('node smoke.js', { 'smoke.js': 'require("assert").ok(1);\n' });
    expect(scripts.test).toBe('node smoke.js && vitest run');
  });

  test('a script that builds its own Mocha gives way to both runners', async () => {
    const driver = `const Mocha = require('mocha');\nconst suite = new Mocha({ ui: 'bdd' });\nsuite.timeout(70);
      require('glob').sync('test/*.js').forEach((file) => suite.addFile(file));\nsuite.run(process.exit);\n`;
    const { scripts, config } = await migrated('node run', { 'run.js': driver, 'test/b.js': ignored });
    expect(scripts.test).toBe('vitest run && mocha --ui bdd --timeout 70 test/b.js');
    expect(config).toContain('testTimeout: 70');
  });
});

test.each([
  [
    'make test',
    'Makefile',
    'MOCHA = ./node_modules/.bin/mocha -t 70\ntest: lint unit\nunit:\n\t@TZ=UTC $(MOCHA) \\\n\t\t$(FLAGS) test/*.js\nother:\n\t$(MOCHA)\n',
    'unit:\n\t@TZ=UTC npx vitest run\nother:\n\t$(MOCHA)\n',
  ],
  ['jake test', 'jakefile.js', "task('test', ['build'], () => exec('mocha -t 70'));\n", "exec('npx vitest run')"],
  ['sh ci.sh', 'ci.sh', 'set -e\n# mocha is next\n./build\nexec mocha -t 70\n', './build\nexec npx vitest run\n'],
])('%j stays the script, and %s starts the new runner', async (script, path, text, expected) => {
  const { scripts, after, config } = await migrated(script, { [path]: text });
  expect(scripts.test).toBe(script);
  expect(after[path]).toContain(expected);
  expect(config).toContain('testTimeout: 70');
});

describe('coverage', () => {
  test.each([
    [
      'nyc --check-coverage --lines 95 mocha',
      {},
      'nyc --silent vitest run && nyc --no-clean --check-coverage --lines 95 mocha test/b.js',
    ],
    [
      'c8 -r lcov mocha',
      { '.c8rc': '{ "check-coverage": true }' },
      'c8 --reporter=none --check-coverage=false vitest run && c8 --clean=false -r lcov mocha test/b.js',
    ],
  ])('%j judges both runners together, until one is left', async (script, files, expected) => {
    const first = await migrated(script, { ...files, 'test/b.js': suite }, { select: ['test/a.js'] });
    expect(first.scripts.test).toBe(expected);
    expect((await migrated('', first.after)).scripts.test).toBe(script.replace('mocha', 'vitest run'));
  });

  test('imported code is left to the old compiler while the tool runs', async () => {
    const files = { 'test/b.ts': `import '../src/sum';\n${suite}`, 'src/sum.ts': '' };
    const { config } = await migrated({ test: 'mocha -r ts-node/register test/*.ts', cover: 'nyc npm test' }, files);
    expect(config).toContain("execArgv: ['--require=ts-node/register']");
  });

  test.each([
    ['^14.1.1', '^15.1.0'],
    ['^17.0.0', '^17.0.0'],
  ])('nyc %s becomes %s', async (nyc, expected) => {
    const { after } = await migrated('', { 'package.json': manifest('nyc mocha', { devDependencies: { nyc } }) });
    expect(JSON.parse(after['package.json']!).devDependencies.nyc).toBe(expected);
  });

  test('Jest takes the thresholds of a later c8 step over', async () => {
    const { scripts, config } = await migrated('c8 mocha && c8 check-coverage --branches 80', {}, { target: 'jest' });
    expect(scripts.test).toBe('jest --coverage');
    expect(config).toMatch(/coverageThreshold: {\s+global: {\s+lines: 90,\s+branches: 80,/);
  });
});

test("pnpm's catalog gives the versions, and Vitest 5 gets its spelling of a title", async () => {
  const workspace = { 'pnpm-workspace.yaml': 'catalog:\n  vitest: ^5.0.0\n' };
  const declared = manifest('mocha -g "sum adds"', { devDependencies: { vitest: 'catalog:' } });
  const { scripts } = await migrated('', { ...workspace, 'package.json': declared });
  expect(scripts.test).toBe('vitest run -t "sum(?:(?: >)? )adds"');
  expect((await migrated('mocha', workspace)).after['package.json']).toContain('"vitest": "catalog:"');
});
