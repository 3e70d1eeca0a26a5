import { describe, expect, test } from 'vitest';
import { memoryWorkspace } from '../../src/engine/memory-workspace.js';
import { defaultSettings } from '../../src/engine/settings.js';
import { attachSupport, writeBlock } from '../../src/swift/support/block.js';
import { parseSource } from '../../src/swift/syntax/source.js';
import { migrateUntilItHolds } from '../../src/verify/repair.js';
import { resultWith, type Run, type Runner } from '../../src/verify/runner.js';
import { reachOf } from '../../src/verify/swift-sources.js';
import { findSites } from '../../src/verify/tripwires/sites.js';
import { Tripwires } from '../../src/verify/tripwires/tripwires.js';
import { layWires } from '../../src/verify/tripwires/wiring.js';
import { manifest } from '../project/support.js';
import { file, type Rewrite, scriptedMigration } from './scripted-migration.js';

/** The text with each wire shortened to the initials of its frameworks. */
function wired(text: string): string {
  const wires = findSites([parseSource(text, 'A.swift')], () => false).map((site) => ({
    site,
    signals: Object.fromEntries([...site.frameworks].map((framework) => [framework, 'tripwire'])),
  }));
  const lines = (layWires(wires)[0]?.text ?? text).split('\n').slice(0, text.split('\n').length);
  return lines
    .join('\n')
    .replace(/, (x|t)\w+: "testshift tripwire \d+"/g, '·$1')
    .replace(/testshiftTrip\(\(\)(.*?)\); /g, '$1 ')
    .replaceAll('testshiftTrip(', '(');
}

describe('a wire is laid', () => {
  test.each([
    ['XCTAssertEqual(try XCTUnwrap(a).b, 1)', '(XCTAssertEqual(try (XCTUnwrap(a)·x).b, 1)·x)'],
    ['await #expect(throws: E.self) { try f() }', 'await (#expect(throws: E.self) { try f() }·t)'],
    ['self.wait(for: [e]); waiter.wait(for: [e]); wait()', '(self.wait(for: [e])·x); waiter.wait(for: [e]); wait()'],
    ['guard let a else { return XCTFail() }', '·x guard let a else { return XCTFail() }'],
    [
      'switch a {\ncase 1: break\ndefault: Issue.record()\n}',
      '·t switch a {\ncase 1: break\ndefault: Issue.record()\n}',
    ],
    ['if a { XCTFail() } else if b { Issue.record() }', '·x·t if a { XCTFail() } else if b { Issue.record() }'],
  ])('in %j', (body, expected) => expect(wired(`func f() { ${body} }`)).toBe(`func f() { ${expected} }`));

  test.each([
    ['func f() { if a { p.catch { _ in XCTFail() } } }'],
    ['func wait(for seconds: Int) {}\nfunc f() { wait(for: 2) }'],
    ['func XCTAssertNil(_ a: A) {} // XCTAssert(b)\nlet text = "#expect(c)"'],
  ])('nowhere in %j', (text) => expect(wired(text)).toBe(text));

  test.each([
    [
      'func expectSame<T>(_ a: T, _ b: T, at place: SourceLocation) { guard a == b else { return report(place) } }',
      true,
    ],
    ['struct Scope { func waitForAll(at place: SourceLocation) async { report(place) } }', true],
    [
      'func addBlock(at place: SourceLocation, _ block: @escaping () -> Void) { if isMisused { report(place) } }',
      false,
    ],
    ['func makeEvent(at place: SourceLocation) -> Event { report(place); return Event() }', false],
    ['struct Trait { func provideScope() async { if hasLeaks { Issue.record() }; #expect(isClean) } }', false],
  ])('in the support function %j: %s', (code, isWired) => {
    const reporter = 'enum Reports { static func report(_ place: Place) { Issue.record() } }';
    const text = attachSupport('', writeBlock(new Map([['new', `${code}\n${reporter}`]]), []));
    expect(wired(text).includes('{ ·t ')).toBe(isWired);
    expect(wired(text).replace('·t ', '')).toBe(text);
  });
});

test.each([
  ['Nimble', 'expect(a).to(equal(1))', 'testshiftTrip(expect(a), …in Nimble.fail(tripwire) }).to(equal(1))'],
  ['CustomDump', 'XCTAssertDifference(a) {}', '…in XCTAssertNoDifference(try testshiftThrow(tripwire), "") })'],
  ['InlineSnapshotTesting', 'assertInlineSnapshot(of: a, as: .json)', '…in assertSnapshot(of: try testshiftThrow'],
  ['MacroTesting', 'assertMacro([\nM.self]) { "" }', '…in assertMacro([M.self], of: { try'],
  ['ComposableArchitecture', 'let store = TestStore(initialState: a) {}', '{}, …in reportIssue(tripwire) })'],
])('a check of %s fails through that library', (module, check, expected) => {
  const wires = findSites([parseSource(`import ${module}\nfunc f() { ${check} }`, 'A.swift')], () => false);
  const [{ text }] = layWires(wires.map((site) => ({ site, signals: { library: 'tripwire' } })));
  expect(text.replace('library: "testshift tripwire 0", through: { tripwire ', '…')).toContain(expected);
});

test('only the targets that a change can reach get wires, and so have to be built again', () => {
  const targets = '.target(name: "Kit"), .testTarget(name: "A", dependencies: ["Kit"]), .testTarget(name: "B")';
  const files = ['Sources/Kit/K.swift', 'Tests/A/A.swift', 'Tests/B/B.swift'];
  const workspace = memoryWorkspace({
    'Package.swift': manifest(targets),
    ...Object.fromEntries(files.map((path) => [path, ''])),
  });
  const reached = (path) => files.filter(reachOf(workspace, [{ path, text: '' }]));
  expect(reached(files[0])).toEqual([files[0], files[1]]);
  expect(reached(files[2])).toEqual([files[0], files[2]]);
});

/** A toolchain in which a test's line is all that it runs, and each framework hears only its own. */
function fakeRunner(original: string, { stopsAtRed = false } = {}): Runner {
  let lines: string[] = [];
  const testIn = (text: string) => /^(@Test )?func (\w+)\(\) (?:async )?throws/.exec(text);
  const idOf = ([, isNew, name]: string[]) => `T.${isNew ? 'Parent/New' : 'Old'}/${name}`;
  return {
    isWanted: () => true,
    async build(changes) {
      lines = (changes[0]?.text ?? original).split('\n');
      const errors = lines.flatMap((text, index) =>
        /testshiftTrip.*noncopyable/.test(text) ? { text: 'no', file, line: index + 1 } : [],
      );
      return { errors, warnings: [], tests: lines.flatMap((text) => (testIn(text) ? idOf(testIn(text)!) : [])) };
    },
    async run() {
      const run: Run = { results: new Map(), strays: [] };
      for (const text of lines.filter(testIn).sort((a, b) => b.localeCompare(a))) {
        const [id, isNew] = [idOf(testIn(text)!), text.startsWith('@Test')];
        if (
          isNew &&
          stopsAtRed &&
          [...run.results].some(([id, { verdict }]) => id.includes('Old') && verdict === 'failed')
        )
          break;
        const failures = [...text.matchAll(isNew ? /testing: "(.*?)"/g : /xctest: "(.*?)"/g)].map(([, text]) => ({
          text,
        }));
        const isOffTask = isNew && text.includes('onAQueue');
        if (isOffTask) run.strays.push(...failures.map((failure) => ({ ...failure, during: [id] })));
        run.results.set(id, resultWith(isOffTask ? [] : failures));
      }
      return run;
    },
  };
}

async function verify(rewrites: Record<string, Rewrite>, options = {}) {
  const { input, migrate } = scriptedMigration(rewrites);
  const workspace = memoryWorkspace(input);
  const { migration, report } = await migrateUntilItHolds(
    (repairs) => migrate(workspace, defaultSettings, repairs),
    fakeRunner(input[file], options),
    () => {},
    { tripwires: new Tripwires(workspace) },
  );
  const kept = migration.tests.flatMap(({ name, reasons }) =>
    reasons.map(({ id, message }) => `${name} ${id}: ${message}`),
  );
  return { kept, notes: migration.notes.map(({ id }) => id), report };
}

const old = 'XCTAssert(a)';
const fine = { old, moved: '#expect(a)' };

describe('tripwires', () => {
  test('cost two builds, and the statement says both things', async () => {
    const { report } = await verify({ testA: fine, testB: fine, testC: { old: 'work()', moved: 'work()' } });
    expect(report.builds).toBe(4);
    expect(report.tests.map(({ canFail }) => canFail).sort()).toEqual([true, true, undefined]);
    expect(report.statement).toMatch(/^Verified: 3 tests kept their verdict, and the 2 that assert can still fail\./);
  });

  test.each([
    ['lost its assertion', { old, moved: '_ = a' }, 'no longer does'],
    ['lost its XCTFail', { old: 'if a { XCTFail() }', moved: 'if a {}' }, 'no longer does'],
    ['kept XCTest’s assertion', { old, moved: old }, 'reports to XCTest'],
    ['kept one of two', { old: `${old}; ${old}`, moved: `#expect(a); ${old}` }, 'reports to XCTest'],
    [
      'kept an XCTFail that it never reaches',
      { old: `${old}; if a { XCTFail() }`, moved: '#expect(a); if a { XCTFail() }' },
      'reports to XCTest',
    ],
    ['asserts only on a queue', { old, moved: 'onAQueue { #expect(a) }' }, 'tied to no test'],
  ])('keep a test that %s, and no other', async (_, rewrite, message) => {
    const { kept, report } = await verify({ testA: fine, testMute: rewrite });
    expect(kept).toEqual([expect.stringMatching(new RegExp(`^testMute verify-silent: .*${message}`))]);
    expect(report.statement).toContain('the 2 that assert can still fail');
  });

  test('try the plain form first', async () => {
    const { report } = await verify({ testA: { old, moved: '_ = a', plain: '#expect(a)' } });
    expect(report.tests).toMatchObject([{ moved: true, canFail: true, repair: { action: 'plain' } }]);
  });

  test('let a catch that only failed give way to throwing', async () => {
    const { kept } = await verify({
      testA: fine,
      testB: { old: 'do { try f() } catch { XCTFail() }', moved: 'try f()' },
    });
    expect(kept).toEqual([]);
  });

  test('claim nothing for a test whose wire does not compile', async () => {
    const { kept, notes, report } = await verify({ testA: fine, testB: { old, moved: '#expect(noncopyable)' } });
    expect([kept, notes]).toEqual([[], ['verify-tripwires']]);
    expect(report.statement).toContain('1 of the 2 that assert');
  });

  test('reach the moved tests behind a script that stops at red XCTest tests', async () => {
    const { kept, report } = await verify(
      { testA: fine, testB: { old, moved: '' }, testC: fine },
      { stopsAtRed: true },
    );
    expect(kept).toHaveLength(1);
    expect(report.statement).toContain('the 3 that assert can still fail');
  });
});
