import { describe, expect, test } from 'vitest';
import { memoryWorkspace } from '../../src/engine/memory-workspace.js';
import { migrate } from '../../src/index.js';
import { readModules } from '../../src/swift/project/layout.js';
import { withDependency, withTarget } from '../../src/swift/project/manifest-additions.js';
import { testCase } from '../swift/support.js';
import { holders, manifest, migrated, waits, xcodeProject } from './support.js';

const PBXPROJ = 'Bank.xcodeproj/project.pbxproj';
const SHARED = 'Tests/TestshiftSupport/TestshiftSupport.swift';
const options = { swiftVersion: '6.1' };

const compiled = (tree) =>
  Object.fromEntries(
    readModules(memoryWorkspace(tree)).map(({ name, files }) => [
      name,
      holders(tree).filter((one) => files.includes(one)),
    ]),
  );
const isClose = (name: string) => testCase(name, 'func testIsClose() { XCTAssertEqual(1.0, 1.1, accuracy: 0.2) }');
const twoWaits = (name: string) => `${waits(name)}\n${waits(`${name}2`).replace('import XCTest', '')}`;
const copiesNote = ({ result }) => result.notes.find(({ id }) => id === 'support-copies')?.message;

describe('in an Xcode project', () => {
  const tests = {
    'Tests/Cards/A.swift': twoWaits('A'),
    'Tests/Loans/B.swift': isClose('B'),
    'Tests/Fees/C.swift': testCase('C', 'func testAdds() {}'),
  };
  const tree = {
    [PBXPROJ]: xcodeProject(
      Object.fromEntries(Object.keys(tests).map((path) => [path.split('/')[1], { files: [path] }])),
    ),
    ...tests,
  };

  test('one file belongs to every target that needs it, and its lock does not poll', async () => {
    const { after, cwd } = await migrated(tree, options);
    const file = 'Tests/TestshiftSupport.swift';
    expect(compiled(after)).toEqual({ Cards: [file], Loans: [file], Fees: [] });
    expect(after[file]).toMatch(/func isApproximatelyEqual[^]*enum SharedStateLock/);
    expect(after[file]).not.toMatch(/UserDefaults|public /);
    expect((await migrate({ cwd, ...options })).edits).toEqual([]);
  });

  test('a target that moves later joins the file, which keeps what the others use', async () => {
    const first = await migrated(tree, { ...options, paths: ['Tests/Cards'] });
    const { after } = await migrated(first.after, { ...options, paths: ['Tests/Loans'] });
    const file = 'Tests/Cards/TestshiftSupport.swift';
    expect(compiled(after)).toEqual({ Cards: [file], Loans: [file], Fees: [] });
    expect(after[file]).toMatch(/class TimedConfirmation[^]*func isApproximatelyEqual/);
  });

  test('a target that has one of its names for something else gets a copy', async () => {
    const first = await migrated(tree, { ...options, paths: ['Tests/Cards'] });
    const own = `${isClose('B')}\nstruct TimedConfirmation {}\n`;
    const { after } = await migrated({ ...first.after, 'Tests/Loans/B.swift': own }, options);
    expect(compiled(after).Loans).toEqual(['Tests/Loans/TestshiftSupport.swift']);
  });
});

describe('in a package', () => {
  const targets = '.testTarget(name: "Cards"), .testTarget(name: "Loans", dependencies: [])';
  const tests = { 'Tests/Cards/A.swift': twoWaits('A'), 'Tests/Loans/B.swift': twoWaits('B') };
  const tree = { 'Package.swift': manifest(targets), ...tests };

  test('the test targets import one new target, whose lock does not poll', async () => {
    const { after, cwd, notes } = await migrated(tree, options);
    expect(holders(after)).toEqual([SHARED]);
    expect(after['Package.swift']).toContain(
      '[.testTarget(name: "Cards", dependencies: ["PTestshiftSupport"]), .testTarget(name: "Loans", dependencies: ["PTestshiftSupport"]), .target(name: "PTestshiftSupport", path: "Tests/TestshiftSupport")]',
    );
    expect(after['Tests/Cards/A.swift']).toContain('import PTestshiftSupport\n');
    expect(after[SHARED]).toMatch(/^#if compiler.*\n[^]*^public enum SharedStateLock[^]*^#endif/m);
    expect(after[SHARED]).not.toContain('UserDefaults');
    expect(notes).not.toContain('support-copies');
    expect((await migrate({ cwd, ...options })).edits).toEqual([]);
  });

  test('a later target joins it', async () => {
    const first = await migrated(tree, options);
    const grown = first.after['Package.swift'].replace('targets: [', '$&.testTarget(name: "Fees"), ');
    const { after } = await migrated(
      { ...first.after, 'Package.swift': grown, 'Tests/Fees/C.swift': isClose('C') },
      options,
    );
    expect(holders(after)).toEqual([SHARED]);
    expect(after['Package.swift']).toContain('.testTarget(name: "Fees", dependencies: ["PTestshiftSupport"])');
    expect(after['Tests/Fees/C.swift']).toContain('import PTestshiftSupport\n');
    expect(after[SHARED]).toMatch(/class TimedConfirmation[^]*public func isApproximatelyEqual[^]*^#endif/m);
  });

  test('the lock starts to take turns with other copies as soon as there is one', async () => {
    const first = await migrated(tree, options);
    const grown = first.after['Package.swift'].replace('targets: [', '$&.testTarget(name: "Fees"), ');
    const next = { ...first.after, 'Package.swift': grown, 'Tests/Fees/C.swift': twoWaits('C') };
    const { after } = await migrated(next, { ...options, paths: ['Tests/Fees'] });
    expect(holders(after)).toEqual(['Tests/Fees/TestshiftSupport.swift', SHARED]);
    for (const path of holders(after)) expect(after[path]).toContain('"testshift.shared-state"');
  });

  test('a helper module joins with its users', async () => {
    const { after } = await migrated(
      {
        'Package.swift': manifest('.target(name: "Kit"), .testTarget(name: "Cards", dependencies: ["Kit"])'),
        'Sources/Kit/Kit.swift': 'import XCTest\n\npublic func ring(_ bell: XCTestExpectation) { bell.fulfill() }\n',
        'Tests/Cards/A.swift': `import Kit\n${twoWaits('A').replace('rang.fulfill()', 'ring(rang)')}`,
      },
      options,
    );
    expect(holders(after)).toEqual([SHARED]);
    expect(after['Sources/Kit/Kit.swift']).toContain('import PTestshiftSupport\n');
  });

  test('a helper that both frameworks call has its assertions from there', async () => {
    const stays = testCase('Slow', 'func testSlow() { measure { refuse() } }');
    const moves = testCase('Quick', 'func testQuick() { refuse() }');
    const helper = 'import XCTest\n\nfunc refuse() { XCTFail("no") }\n';
    const files = {
      'Tests/Cards/Slow.swift': stays,
      'Tests/Cards/Quick.swift': moves,
      'Tests/Cards/Refuse.swift': helper,
    };
    const { after, decisions } = await migrated({ ...tree, ...files }, options);
    expect(decisions['Cards.Quick/testQuick']).toBe('moves');
    expect(after[SHARED]).toContain('public func dualFail');
  });

  test('code that stays on XCTest needs no import for the methods of its name that XCTestCase has', async () => {
    const stays = testCase('Slow', 'func testSlow() async { await fulfillment(of: [], timeout: 1); measure {} }');
    const extension =
      'import XCTest\n\nextension XCTestCase {\n    func settle() async { await fulfillment(of: [], timeout: 1); measure {} }\n}\n';
    const twice = waits('Twice').replace('timeout: 1', '$&, enforceOrder: true');
    const files = {
      'Tests/Cards/Slow.swift': `${stays}\n${twice.replace('import XCTest', '')}`,
      'Tests/Loans/Settle.swift': extension,
    };
    const { decisions, notes } = await migrated({ ...tree, ...files }, options);
    expect(Object.values(decisions).filter((decision) => decision !== 'moves')).toEqual(['performance-test']);
    expect(notes).not.toContain('failed-check');
  });

  test('batches share it from the first on', async () => {
    const first = await migrated(tree, { ...options, batch: 2 });
    expect(first.result.totals.moved).toBe(2);
    expect(holders((await migrated(first.after, { ...options, batch: 2 })).after)).toEqual([SHARED]);
  });

  test('Xcode compiles the file of that target, where it builds the same tests', async () => {
    const project = xcodeProject({ All: { files: Object.keys(tests) } });
    const first = await migrated(
      { ...tree, [PBXPROJ]: project },
      { ...options, paths: ['Package.swift', 'Tests/Cards'] },
    );
    const { after, cwd } = await migrated(first.after, options);
    expect(compiled(after)).toEqual({ All: [SHARED], Cards: [], Loans: [], PTestshiftSupport: [SHARED] });
    for (const folder of ['Cards', 'Loans'])
      expect(after[`Tests/${folder}/TestshiftImport.swift`]).toContain(
        '#if SWIFT_PACKAGE\n@_exported import PTestshiftSupport',
      );
    for (const path of Object.keys(tests)) expect(after[path]).toMatch(/^(?![^]*TestshiftSupport)[^]*@Test/);
    expect((await migrate({ cwd, ...options })).edits).toEqual([]);
  });

  test.each([
    ['Package.swift is not among the files', tree, ['Tests']],
    [
      'cannot be edited safely',
      { ...tree, 'Package.swift': manifest('').replace('[]', '["Cards", "Loans"].map { .testTarget(name: $0) }') },
      [],
    ],
    [
      'cannot be edited safely',
      { ...tree, 'Package.swift': manifest(`.target(name: "Lone"), ${targets}`), 'Sources/Lone.swift': '' },
      [],
    ],
    ['P.podspec may build these tests', { ...tree, 'P.podspec': "s.test_spec 'Tests'" }, []],
  ])('they keep their copies, and the note says: %s', async (why, files, paths) => {
    const outcome = await migrated(files, { ...options, paths });
    expect(outcome.after['Package.swift']).toBe(files['Package.swift']);
    expect(holders(outcome.after)).toEqual([
      'Tests/Cards/TestshiftSupport.swift',
      'Tests/Loans/TestshiftSupport.swift',
    ]);
    for (const path of holders(outcome.after)) expect(outcome.after[path]).toContain('"testshift.shared-state"');
    expect(copiesNote(outcome)).toMatch(new RegExp(`Cards, Loans, because .*${why}`));
  });

  test('the linters that the project has pass the support code by', async () => {
    const { after } = await migrated({ ...tree, '.swiftlint.yml': '' }, options);
    expect(after[SHARED].match(/.*:disable.*/g)).toEqual(['// swiftlint:disable all']);
  });
});

describe('Package.swift', () => {
  test.each([
    ['.testTarget(\n  name: "A",\n  path: "a")', '.testTarget(\n  name: "A",\n  dependencies: ["S"],\n  path: "a")'],
    [
      '.testTarget(name: "A", dependencies: [\n  "B" // why\n])',
      '.testTarget(name: "A", dependencies: [\n  "B", // why\n  "S"\n])',
    ],
    [
      '.testTarget(name: "A", dependencies: [\n  "B",\n])',
      '.testTarget(name: "A", dependencies: [\n  "B",\n  "S",\n])',
    ],
    ['.testTarget(name: "A", dependencies: common)', '.testTarget(name: "A", dependencies: common + ["S"])'],
    ['.testTarget(name: "A", dependencies: isCI ? [] : common)', undefined],
    ['.testTarget(name: "B", dependencies: [.target(name: "A")])', undefined],
  ])('gains a dependency in %j', (before, after) => expect(withDependency(before, ['A'], '"S"')).toBe(after));

  test('gains a target only in a list', () => {
    expect(withTarget('[\n  .testTarget(name: "A")\n]', 'A', 'new')).toBe('[\n  .testTarget(name: "A"),\n  new\n]');
    expect(withTarget('targets.append(.testTarget(name: "A"))', 'A', 'new')).toBeUndefined();
  });
});
