import { resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import type { Migrate } from '../../src/engine/language.js';
import { openProject } from '../../src/engine/project.js';
import { migrate } from '../../src/index.js';
import { conventionsOf, js } from '../../src/languages.js';
import { nameOriginals, pairRuns } from '../../src/verify/js/pairing.js';
import { verifyJs } from '../../src/verify/js/verify.js';
import { readTree } from '../support/files.js';
import { scratch } from '../support/scratch.js';

/** Verifies the real migration on the real runners, with each key of `faults` replaced in the moved files. */
async function verify(files: Record<string, string>, { faults = {}, target = 'vitest', ...options } = {}) {
  const tree = { 'package.json': '{ "name": "till" }\n', ...files };
  const root = scratch(tree);
  const { workspace, settings } = openProject({ cwd: root, target }, conventionsOf([js]));
  const real = await js.load();
  const faulty: Migrate = async (...args) => {
    const migration = await real(...args);
    const spoil = (text: string) => Object.entries<string>(faults).reduce((all, fault) => all.replace(...fault), text);
    const changes = migration.changes.map(({ path, text }) => ({
      path,
      text: text && /'(vitest|@jest\/globals)'/.test(text) ? spoil(text) : text,
    }));
    return { ...migration, changes };
  };
  const { migration, report } = await verifyJs(faulty, { workspace, settings, tripwires: false, ...options });
  expect(readTree(root), 'the project is untouched').toEqual(tree);
  const kept = migration.tests.flatMap(({ name, reasons }) =>
    reasons.map(({ id, message }) => `${name} ${id}: ${message}`),
  );
  return { kept, report, notes: migration.notes };
}

const nodeunitFile = (...tests: [string, string][]) =>
  tests.map(([name, body]) => `exports.${name} = function (test) {\n  ${body};\n  test.done();\n};\n`).join('\n');

describe('on the real runners', { timeout: 240_000 }, () => {
  test('nodeunit to Vitest: a changed verdict and a lost assertion stay, and the rest of the file moves', async () => {
    const { kept, report } = await verify(
      {
        'test/till.js': nodeunitFile(
          ['green', 'test.ok(Math.abs(1))'],
          ['red', 'test.ok(Math.abs(0))'],
          ['turnsRed', 'test.ok(Math.abs(2))'],
          ['fallsSilent', 'test.ok(Math.abs(3))'],
        ),
        'test/unloadable.js': `require('./missing');\n${nodeunitFile(['never', 'test.ok(1)'])}`,
      },
      { faults: { 'abs(2)': 'abs(0)', 'expect(Math.abs(3))': 'if (0) expect(3)' }, tripwires: true },
    );
    expect(kept).toEqual([
      expect.stringMatching(
        /^turnsRed verify-verdict: passed before the move and failed after it: expected \+?0 to be truthy/,
      ),
      expect.stringMatching(/^fallsSilent verify-silent/),
      expect.stringMatching(/^never verify-other-target/),
    ]);
    expect(report.statement).toMatch(
      /4 tests kept their verdict, and the 4 that assert can still fail\. 2 moved.* 2 kept on nodeunit/,
    );
  });

  test('Mocha to Jest: computed titles, namesakes and skips are followed, with tripwires in node:assert', async () => {
    const source = `const assert = require('assert');
      describe('till', () => {
        for (const n of [1, 2]) it('takes ' + n, () => assert.deepStrictEqual([n], [1]));
        it('twice', () => assert.throws(() => JSON.parse(''), Object));
        it('twice', () => {});
        it.skip('later', () => {});
      });`;
    const { kept, report } = await verify({ 'test/till.js': source }, { target: 'jest', tripwires: true });
    expect(kept).toEqual([]);
    expect(report.tests.map(({ id, after, moved, canFail }) => [id.split('/').at(-1), after, moved, canFail])).toEqual([
      ['takes 1', 'passed', true, true],
      ['takes 2', 'failed', true, true],
      ['twice', 'passed', true, true],
      ['twice #2', 'passed', true, undefined],
      ['later', 'skipped', true, undefined],
    ]);
  });

  test('QUnit through a command: a file that no longer loads stays, with the runner’s message', async () => {
    const file = (name) =>
      `QUnit.module('${name}');\nQUnit.test('adds', (assert) => {\n  assert.ok(Number('${name}') !== 0);\n});\n`;
    const { kept } = await verify(
      { 'test/a.js': file('a'), 'test/b.js': `require('path');\n${file('b')}` },
      {
        faults: { "require('path')": "require('./gone')" },
        testCommand: `node ${process.cwd()}/node_modules/qunit/bin/qunit.js`,
      },
    );
    expect(kept).toEqual([expect.stringMatching(/^adds verify-crash: .*does not load: Cannot find module '.\/gone'/)]);
  });

  test('a file that npm test does not run is not run', async () => {
    const scripts = { test: 'nodeunit test/unit.js', live: 'nodeunit test/live.js' };
    const { kept, report } = await verify({
      'package.json': JSON.stringify({ scripts }),
      'test/unit.js': nodeunitFile(['green', 'test.ok(1)']),
      'test/live.js': nodeunitFile(['pays', 'test.ok(1)']),
    });
    expect(kept).toEqual([expect.stringMatching(/^pays verify-other-target: only the script "live"/)]);
    expect(report.tests).toMatchObject([{ id: expect.stringContaining('green'), moved: true }]);
  });

  describe('through the project’s test script', () => {
    const suite = (name: string, value = 1) =>
      `const assert = require('assert');\ndescribe('${name}', () => {\n  it('${name}', () => assert.ok(Math.abs(${value})));\n});\n`;
    const manifest = (test: string) => JSON.stringify({ scripts: { test } });

    test.each(['vitest', 'jest'])('%s: a red test does not hide the runner after it', async (target) => {
      const { kept, report } = await verify(
        {
          'package.json': manifest('mocha'),
          'test/red.js': suite('red', 0),
          'test/green.js': suite('green'),
          'test/stays.js': `// testshift:ignore\n${suite('stays').replace('\n', '\n// testshift:ignore\n')}`,
        },
        { target, tripwires: true },
      );
      expect(kept).toEqual([expect.stringMatching(/^stays js-ignored/)]);
      expect(report.statement).toMatch(
        /the 3 that assert can still fail.*"npm test" ran 3 tests before and 3 after\.$/,
      );
    });

    test('a file that a later step rejects stays, with what the step says', async () => {
      const lint = `const text = require('fs').readFileSync('test/b.js', 'utf8');
        if (text.includes('expect')) throw 'test/b.js:1: no expect, please';`;
      const { kept } = await verify({
        'package.json': manifest('mocha && node lint.js'),
        'lint.js': lint,
        'test/a.js': suite('a'),
        'test/b.js': suite('b'),
      });
      expect(kept).toEqual([
        expect.stringMatching(/^b verify-build: lint.js fails in "npm test": .*no expect, please/),
      ]);
    });

    test('a step that turns red without naming a file verifies nothing', async () => {
      const files = { 'package.json': manifest('mocha && test ! -e vitest.config.mjs'), 'test/a.js': suite('a') };
      await expect(verify(files)).rejects.toThrow('"npm test" fails after the migration');
    });

    test('tests that the script no longer runs are never verified', async () => {
      const files = { 'package.json': manifest('mocha'), 'test/a.js': suite('a'), 'test/b.js': suite('b') };
      const { kept } = await verify(files, { faults: { "it('b'": "it('c'" } });
      expect(kept).toEqual([expect.stringMatching(/^b verify-lost/)]);
    });

    test('a script that fails ahead of its tests is an error', async () => {
      const files = { 'package.json': manifest('echo unclean && false && mocha'), 'test/a.js': suite('a') };
      await expect(verify(files)).rejects.toThrow(/does not get through the tests as the project is:[^]*unclean/);
    });
  });

  test('a slow test has the time to reach its tripwire', async () => {
    const wait = 'process.env.VITEST ? 5500 : 0';
    const source = `exports.slow = (test) => {\n  setTimeout(() => {\n    test.ok(1);\n    test.done();\n  }, ${wait});\n};\n`;
    const { report } = await verify({ 'test/till.js': source }, { tripwires: true });
    expect(report.tests).toMatchObject([{ moved: true, after: 'passed', canFail: true }]);
  });

  test("the project's fork of nodeunit is the old runner", async () => {
    const { report } = await verify({
      'node_modules/nodeunit-x/package.json': '{ "bin": { "nodeunit": "start.js" } }',
      'node_modules/nodeunit-x/start.js': `global.isFork = true;\nrequire(${JSON.stringify(resolve('node_modules/nodeunit/bin/nodeunit'))});\n`,
      'test/till.js': `// testshift:ignore\n${nodeunitFile(['forked', 'test.ok(global.isFork)'])}`,
    });
    expect(report.tests).toMatchObject([{ before: 'passed' }]);
  });

  test('a command that starts no runner proves nothing', async () => {
    const files = { 'test/till.js': nodeunitFile(['green', 'test.ok(1)']) };
    await expect(verify(files, { testCommand: 'echo all fine' })).rejects.toThrow('does not get through the tests');
  });

  test('a home-grown runner has to be named', async () => {
    const source = `const assert = require('assert');\nclass TillTest {\n  testAdds() {\n    assert.ok(1);\n  }\n}\nmodule.exports = TillTest;\n`;
    const cwd = scratch({ 'package.json': '{}', 'test/till.test.js': source });
    await expect(migrate({ cwd, verify: true })).rejects.toThrow(
      /cannot tell what runs test\/till.test.js.*--test-command/,
    );
  });
});

describe('pairing', () => {
  const ran = (title: string, verdict = 'passed') => ({ file: 'a.js', titles: title.split('/'), result: { verdict } });
  const outcome = (name: string, becomes = name, parameterized = false) => ({
    id: `a.js.S/${name}`,
    target: 'a.js',
    suite: 'S',
    name,
    becomes: { suite: 'S', name: becomes, parameterized },
  });
  function pair(tests, before, after) {
    const { results } = pairRuns(nameOriginals(before, tests), after, new Map(tests.map((one) => [one.id, one])));
    return Object.fromEntries([...results].map(([id, { verdict }]) => [id.slice('a.js.S/'.length), verdict]));
  }

  test('a loop fails if one of its rows does', () => {
    const rows = [ran('S/sums: 1'), ran('S/sums: 2', 'failed')];
    expect(pair([outcome('testSums', 'sums', true)], [ran('S/testSums')], rows)).toEqual({ testSums: 'failed' });
  });

  test('rows with new titles are paired in order, unless one is missing', () => {
    const [tests, before] = [[outcome('sums', 'sums', true)], [ran('S/sums_0'), ran('S/sums_1')]];
    expect(pair(tests, before, [ran('S/sums: a', 'failed'), ran('S/sums: b')])).toEqual({
      sums_0: 'failed',
      sums_1: 'passed',
    });
    expect(pair(tests, before, [ran('S/sums: b')])).toEqual({});
  });

  test('a lost test is made up for neither by a namesake nor by a stranger', () => {
    expect(pair([outcome('a')], [ran('S/a'), ran('S/a')], [ran('S/a')])).toEqual({});
    expect(pair([outcome('a')], [ran('S/a')], [ran('S/b')])).toEqual({});
  });
});
