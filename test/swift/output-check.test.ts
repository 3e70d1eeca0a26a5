import { expect, test } from 'vitest';
import { toSettings } from '../../src/engine/config.js';
import { memoryWorkspace } from '../../src/engine/memory-workspace.js';
import { swiftMigration } from '../../src/languages/swift.js';
import type { Site } from '../../src/swift/rewrite/site.js';
import { ruleSet } from '../../transforms/swift/index.js';
import { testCase, testTarget } from './support.js';

type Break = (text: string, site: Site) => string;

/** Migrates with one more rule, which spoils the new text of each declaration of that name. */
async function migrateBroken(files: Record<string, string>, name: string, spoil: Break, rules = ruleSet) {
  const broken = {
    ...ruleSet.declarations[0],
    modes: ['modern', 'legacy', 'dual'] as const,
    rewrite(site: Site) {
      const { declaration } = site.unit;
      if (site.unit.name !== name) return;
      site.at({ start: 0, end: Infinity }, () =>
        site.editor.overwrite(declaration, spoil(site.editor.toString(), site)),
      );
    },
  };
  const migrate = swiftMigration({ ...rules, declarations: [...rules.declarations, broken] });
  const { tests, notes, changes } = await migrate(
    memoryWorkspace(testTarget(files)),
    toSettings({ swiftVersion: '6.1' }, {}),
  );
  const reasonOf = (suite: string) => tests.find(({ id }) => id.includes(suite))?.reasons[0]?.id ?? 'moves';
  const caught = notes.flatMap(({ id, message }) => (id === 'failed-check' ? message : []));
  return { reasonOf, caught: caught.join('\n'), text: changes.map(({ text }) => text).join('\n') };
}

const sound = testCase('Sound', 'func testSums() { XCTAssertEqual(1 + 1, 2) }');
const swap =
  (from: string | RegExp, to: string): Break =>
  (text) =>
    text.replace(from, to);
const calls = (code: string) => `func testIt() { ${code}; XCTAssertTrue(1 < 2) }`;
const helper = 'func helper() { XCTAssertTrue(1 < 2) }';

test.each<[string, string[], string, Break, string?]>([
  ['it does not parse', [calls('print(1)')], 'testIt', swap('print(1)', 'print(1 +)')],
  ['helper is not declared where it is used', [calls('helper()'), helper], 'helper', swap('helper', 'other')],
  [
    'expectation is not declared where it is used',
    [calls('print(1)')],
    'testIt',
    swap('print(1)', 'expectation(description: "")'),
  ],
  [
    'Stub is not declared where it is used',
    [calls('let _: Stub? = nil'), 'struct Stub {}'],
    'Stub',
    swap('Stub', 'Other'),
  ],
  ['a test hides parse', [calls('parse(1)')], 'testIt', swap(/func \w+/, 'func parse'), 'func parse(_ value: Int) {}'],
  [
    'url is used in its own initial value',
    [calls('print(1)')],
    'testIt',
    swap('print(1)', 'let url = try? #require(url(for: 1))'),
  ],
  [
    'Spec asks for helper',
    [calls('helper()'), helper],
    'helper',
    swap('helper() {', 'helper(at line: Int = 0) {'),
    'protocol Spec { func helper() }\nextension Spoilt: Spec {}',
  ],
  ['helper overrides nothing', [calls('helper()'), helper], 'helper', swap('func', 'override func')],
  ['helper is declared twice', [calls('helper()'), helper], 'helper', (text) => `${text}\n${text}`],
  [
    'a struct has a supertype that needs a class',
    [calls('print(1)')],
    'Spoilt',
    swap(/(struct|final class) Spoilt/, 'struct Spoilt'),
    'protocol Watcher: AnyObject {}\nextension Spoilt: Watcher {}',
  ],
  ['a function that is not async awaits', [calls('print(1)')], 'testIt', swap('print(1)', 'await Task.yield()')],
  [
    'a function that does not throw lets an error out',
    [calls('print(1)')],
    'testIt',
    swap('print(1)', 'try #require(1 < 2)'),
  ],
  ['helper is called without await', [calls('helper()'), helper], 'helper', swap(') {', ') async {')],
  ['helper is called without try', [calls('helper()'), helper], 'helper', swap(') {', ') throws {')],
  [
    'free is on the main actor, and is used from elsewhere',
    [calls('free()')],
    'free',
    (text) => `@MainActor ${text}`,
    'func free() { XCTFail() }\nfunc caller() { free() }',
  ],
  ['the constant count is changed', [calls('count = 2'), 'var count = 1'], 'count', swap('var', 'let')],
  [
    'count is changed in a function that is not mutating',
    [calls('count = 2'), 'var count = 1'],
    'Spoilt',
    (text) => text.replace('final class', 'struct').replace('mutating ', ''),
  ],
])('the output check sees that %s, and keeps only what it has to', async (message, members, name, spoil, more = '') => {
  const onlyMoved: Break = (text, site) =>
    text.includes('XCT') || !site.plan.moves.sides.moved.some(({ suite }) => suite.name === 'Spoilt')
      ? text
      : spoil(text, site);
  const files = { 'Spoilt.swift': `${testCase('Spoilt', ...members)}\n${more}\n`, 'Sound.swift': sound };
  expect((await migrateBroken(files, name, (text) => text)).caught).toBe('');
  const { caught, reasonOf } = await migrateBroken(files, name, onlyMoved);
  expect(caught).toContain(message);
  expect([reasonOf('Spoilt'), reasonOf('Sound')]).toEqual(['failed-check', 'moves']);
});

test.each([
  ['Testing', (code: string) => code.replace('import Testing', ''), ''],
  [
    'XCTest',
    (code: string) => code.replace('import XCTest', ''),
    'extension XCTestExpectation { func twice() {} }\nfunc kept() { XCTFail() }',
  ],
  ['Foundation', (code: string) => code.replace('import Foundation', ''), 'let now = Date()'],
])('the output check misses the import of %s', async (module, spoil, more) => {
  const updateImports: typeof ruleSet.updateImports = (code, file, ...rest) => {
    const text = ruleSet.updateImports(code, file, ...rest);
    return file.source.path.endsWith('Spoilt.swift') ? spoil(text) : text;
  };
  const kept =
    module === 'XCTest' ? testCase('Kept', 'func testSpeed() { measure {} }').replace('import XCTest', '') : '';
  const files = { 'Spoilt.swift': `${testCase('Spoilt', calls('print(1)'))}\n${kept}${more}\n`, 'Sound.swift': sound };
  const { caught, reasonOf } = await migrateBroken(files, '', (text) => text, { ...ruleSet, updateImports });
  expect(caught).toContain(`it uses ${module} without importing it`);
  expect([reasonOf('Spoilt'), reasonOf('Sound')]).toEqual(['failed-check', 'moves']);
});

test('a fault of a shorter form gives the longer form, and the test moves', async () => {
  const files = { 'Spoilt.swift': `${testCase('Spoilt', calls('parse(1)'))}\nfunc parse(_ value: Int) {}\n` };
  const { caught, reasonOf, text } = await migrateBroken(files, 'testIt', swap('func it(', 'func parse('));
  expect(caught).toContain('a test hides parse');
  expect(reasonOf('Spoilt')).toBe('moves');
  expect(text).toContain('func testIt()');
});
