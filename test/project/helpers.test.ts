// Wherever a helper lives, a test that reaches it either stays or is heard by Swift Testing.
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { migrate } from '../../src/index.js';
import { commitAll, scratch } from '../support/scratch.js';
import { testCase } from '../swift/support.js';
import { callsHelper, helper, holders, manifest, migrated, waits, xcodeProject } from './support.js';

const PBXPROJ = 'Bank.xcodeproj/project.pbxproj';
const drives = testCase('Flow', 'func testOpens() { XCUIApplication().launch(); balances(1) }');

describe('a package beside the selected one', () => {
  const packages = {
    'Ledger/Package.swift': manifest('.target(name: "Checks")', {
      more: 'products: [.library(name: "Checks", targets: ["Checks"])], ',
    }),
    'Ledger/Sources/Checks/Balance.swift': helper('public '),
    'Loans/Package.swift': manifest(
      '.testTarget(name: "T", dependencies: [.product(name: "Checks", package: "Ledger")])',
      {
        more: 'dependencies: [.package(path: "../Ledger")], ',
      },
    ),
    'Loans/Tests/T/A.swift': callsHelper('A', 'import Checks\n'),
  };

  test('changes with it', async () => {
    const { decisions, after } = await migrated(packages, { paths: ['Loans'] });
    expect(decisions).toEqual({ 'T.A/testBalances': 'moves' });
    expect(after['Ledger/Sources/Checks/Balance.swift']).toContain('public func balances(_ cents: Int) { dual');
  });

  test('keeps its callers if it is in another repository', async () => {
    const cwd = commitAll(join(scratch(packages), 'Loans'));
    const { files, edits } = await migrate({ cwd });
    expect(files.flatMap(({ tests }) => tests)).toMatchObject([{ reasons: [{ id: 'fixed-file' }] }]);
    expect(edits).toEqual([]);
  });
});

describe('another Xcode project of the repository', () => {
  const projects = {
    [`App/${PBXPROJ}`]: xcodeProject({ Unit: { files: ['Unit/A.swift'] } }),
    'App/Unit/A.swift': callsHelper('A', 'import Checks\n'),
    [`Kit/${PBXPROJ}`]: xcodeProject({
      Checks: { type: 'framework', files: ['Checks/Balance.swift'] },
      KitTests: { files: ['KitTests/B.swift'] },
    }),
    'Kit/Checks/Balance.swift': helper('public '),
    'Kit/KitTests/B.swift': callsHelper('B', 'import Checks\n'),
  };

  test.each(['App', 'Kit'])('still hears the helper that it shares with %s', async (path) => {
    const { result, after } = await migrated(projects, { paths: [path] });
    expect(result.totals).toMatchObject({ moved: 1, kept: 0 });
    expect(after['Kit/Checks/Balance.swift']).toContain('{ dualAssertEqual(cents, 0) }');
    expect(after[`Kit/${PBXPROJ}`]).toContain('TestshiftSupport.swift in Sources');
  });
});

test.each([
  [
    'a Package.swift without targets',
    { 'Tests/Package.swift': 'import PackageDescription\nlet package = Package()\n' },
  ],
  ['a project of its own', { 'Tests/Demo.xcodeproj/project.pbxproj': xcodeProject({}) }],
])('tests belong to the outer project that lists them, although their folder has %s', async (_, inner) => {
  const tree = {
    ...inner,
    [PBXPROJ]: xcodeProject({ Unit: { files: ['Tests/Cards/A.swift', 'Common/Balance.swift'] } }),
    'Tests/Cards/A.swift': callsHelper('A'),
    'Common/Balance.swift': helper(),
  };
  const { decisions, after } = await migrated(tree, { paths: ['Tests'] }, (cwd) =>
    symlinkSync('Tests', join(cwd, 'ci')),
  );
  expect(decisions).toEqual({ 'Unit.A/testBalances': 'moves' });
  expect(after['Common/Balance.swift']).toContain('#expect(cents == 0');
});

describe('a file that another kind of target compiles too', () => {
  const sources = {
    'Unit/A.swift': callsHelper('A'),
    'Unit/B.swift': testCase('B', 'func testAdds() { XCTAssertEqual(1 + 1, 2) }'),
    'Unit/Balance.swift': helper(),
    'Flows/Flow.swift': drives,
  };
  const unit = { files: ['Unit/A.swift', 'Unit/B.swift', 'Unit/Balance.swift'] };
  const synchronized = `{ rootObject = P; objects = {
    P = { mainGroup = G; targets = (UNIT, UI); }; G = { children = (D1, D2); };
    D1 = { isa = PBXFileSystemSynchronizedRootGroup; path = Unit; exceptions = (E); };
    D2 = { isa = PBXFileSystemSynchronizedRootGroup; path = Flows; };
    E = { target = UI; membershipExceptions = (Balance.swift); };
    UNIT = { name = Unit; productType = "com.apple.product-type.bundle.unit-test"; fileSystemSynchronizedGroups = (D1); };
    UI = { name = Flows; productType = "com.apple.product-type.bundle.ui-testing"; fileSystemSynchronizedGroups = (D2); };
  }; }`;
  const sharedWith = (type) =>
    xcodeProject({ Unit: unit, Flows: { type, files: ['Flows/Flow.swift', 'Unit/Balance.swift'] } });

  test.each([
    ['UI tests', { [PBXPROJ]: sharedWith('bundle.ui-testing') }],
    ['an app', { [PBXPROJ]: sharedWith('application') }],
    ['UI tests, by an exception', { [PBXPROJ]: synchronized }],
    ['UI tests, in a project that git ignores', { [PBXPROJ]: synchronized, '.gitignore': '*.xcodeproj\n' }],
  ])('stays as it is for %s', async (_, project) => {
    const { decisions, after } = await migrated({ ...sources, ...project });
    expect(decisions).toMatchObject({ 'Unit.A/testBalances': 'fixed-file', 'Unit.B/testAdds': 'moves' });
    expect(after['Unit/Balance.swift']).toBe(helper());
  });
});

test('test targets that share a file keep their names, and their own helpers', async () => {
  const { result, after } = await migrated({
    [PBXPROJ]: xcodeProject({
      Cards: { files: ['Cards/A.swift', 'Cards/Balance.swift', 'Cards/Stub.swift'] },
      Loans: { files: ['Loans/A.swift', 'Loans/Balance.swift', 'Cards/Stub.swift'] },
    }),
    'Cards/A.swift': callsHelper('A'),
    'Cards/Balance.swift': helper(),
    'Cards/Stub.swift': 'struct Stub {}\n',
    'Loans/A.swift': callsHelper('A'),
    'Loans/Balance.swift': helper().replace('XCTAssertEqual', '_ = XCTestObservationCenter.shared; XCTAssertEqual'),
  });
  expect(result.targets).toMatchObject([
    { name: 'Cards', moved: 1, kept: 0 },
    { name: 'Loans', moved: 0, kept: 1 },
  ]);
  expect(after['Cards/Balance.swift']).toContain('#expect(cents == 0');
});

describe('a helper is followed', () => {
  const spec = 'name: Bank\ntargets:\n  BankTests:\n    type: bundle.unit-test\n    sources: [BankTests, Common]\n';
  const tests = { 'BankTests/A.swift': callsHelper('A'), 'Common/Balance.swift': helper() };
  const imported = { 'Money/Tests/A.swift': callsHelper('A', 'import MoneyTesting\n') };

  test.each([
    ['into a second folder of an XcodeGen target', { ...tests, 'project.yml': spec }, false],
    ['into a folder that nothing describes', tests, true],
    [
      'into a folder of test helpers',
      { 'BankTests/A.swift': callsHelper('A'), 'SharedTests/Balance.swift': helper() },
      true,
    ],
    [
      'into a file that the project does not seem to list',
      { ...tests, [PBXPROJ]: xcodeProject({ BankTests: { files: ['BankTests/A.swift'] } }) },
      false,
    ],
    [
      'from a file that the project does not seem to list',
      { ...tests, [PBXPROJ]: xcodeProject({ Other: { files: ['Common/Balance.swift'] } }) },
      true,
    ],
    [
      'into a module of a Tuist project',
      { ...imported, 'Project.swift': 'import ProjectDescription\n', 'Money/Testing/Balance.swift': helper('public ') },
      true,
    ],
    [
      'into a module that is imported but not declared as a dependency',
      {
        'Package.swift': manifest('.target(name: "Checks"), .testTarget(name: "T")'),
        'Sources/Checks/Balance.swift': helper('public '),
        'Tests/T/A.swift': callsHelper('A', 'import Checks\n'),
      },
      false,
    ],
    [
      'into a Bazel library',
      {
        ...imported,
        'Money/BUILD': `swift_library(name = 'checks', module_name = "MoneyTesting", srcs = glob(["Kit/**"]))  # it's shared
swift_test(name = "tests", srcs = glob(["Tests/*.swift"]), deps = [":checks"])`,
        'Money/Kit/Balance.swift': helper('public '),
      },
      true,
    ],
  ])('%s', async (_, tree, isGuessed) => {
    const { result, after, notes } = await migrated(tree);
    const path = Object.keys(after).find((one) => one.endsWith('/Balance.swift'));
    expect(result.totals).toMatchObject({ moved: 1, kept: 0 });
    expect(after[path]).toMatch(/#expect\(cents == 0|dualAssertEqual/);
    expect(notes.includes('guessed-targets')).toBe(isGuessed);
  });

  test('but left alone where the name of its module cannot be told', async () => {
    const { decisions } = await migrated({ ...imported, 'Vendor/Balance.swift': helper('public ') });
    expect(Object.values(decisions)).toEqual(['fixed-file']);
  });
});

test('a folder of UI tests stays, and one that tests a UI module moves', async () => {
  const adds = 'func testAdds() { XCTAssertEqual(1 + 1, 2) }';
  const { decisions } = await migrated({
    'Project.swift': 'import ProjectDescription\n',
    'Cards/UITests/A.swift': `import Robots\n${testCase('A', adds)}`,
    'Loans/UITests/A.swift': `import LoansUI\n${testCase('A', adds)}`,
  });
  expect(decisions).toEqual({ 'CardsUITests.A/testAdds': 'ui-test', 'LoansUITests.A/testAdds': 'moves' });
});

test('a script that uses XCTest, and that no test calls, is no home for support code', async () => {
  const script =
    'import XCTest\nfunc settle(_ done: XCTestExpectation) { _ = XCTWaiter.wait(for: [done], timeout: 1) }\n';
  const { after } = await migrated({ 'Tests/A.swift': waits('A'), 'tools/Settle.swift': script });
  expect(after['Tests/A.swift']).not.toContain('import tools');
  expect(holders(after)).toEqual(['Tests/A.swift']);
  expect(after['tools/Settle.swift']).toBe(script);
});

describe('links', () => {
  const tree = {
    'Package.swift': manifest('.testTarget(name: "T"), .testTarget(name: "U")'),
    'Tests/T/A.swift': callsHelper('A'),
    'Tests/T/B.swift': waits('B'),
    'Tests/T/Balance.swift': helper(),
    'Tests/U/C.swift': waits('C'),
  };

  test.each([[[]], [['Tests']], [['ci/Tests']]])('a linked folder changes nothing for the paths %j', async (paths) => {
    const linked = await migrated(tree, { paths }, (cwd) => {
      mkdirSync(join(cwd, 'ci'));
      symlinkSync('../Tests', join(cwd, 'ci/Tests'));
    });
    const plain = await migrated(tree, { paths: paths.map(() => 'Tests') });
    expect(linked.after).toEqual(plain.after);
    expect(linked.result.targets).toEqual(plain.result.targets);
    expect(linked.result.skipped).toEqual([]);
  });

  test('a helper that is linked into a second target serves the tests that stay there', async () => {
    const stays = testCase('D', 'func testSlow() { measure { balances(1) } }');
    const { decisions, after } = await migrated({ ...tree, 'Tests/U/D.swift': stays }, {}, (cwd) =>
      symlinkSync('../T/Balance.swift', join(cwd, 'Tests/U/Balance.swift')),
    );
    expect(decisions).toMatchObject({ 'T.A/testBalances': 'moves', 'U.D/testSlow': 'performance-test' });
    expect(after['Tests/T/Balance.swift']).toContain('dualAssertEqual');
    expect(holders(after)).toEqual(['Tests/T/TestshiftSupport.swift', 'Tests/U/TestshiftSupport.swift']);
  });
});

test.each([
  ['Package.swift', '// swift-tools-version:5.10\nlet package = Package(name: "P"'],
  ['Package.swift', manifest('.testTarget(name: String(describing: 1))')],
  [PBXPROJ, '{ objects = {'],
  ['project.yml', 'targets:\n  A: [b\n c: }'],
])('a %s that cannot be read is named', async (file, text) => {
  const { result } = await migrated({ [file]: text, 'Tests/ATests/A.swift': waits('A') });
  expect(result.notes).toContainEqual(
    expect.objectContaining({ id: 'unreadable-manifest', location: { file, line: 1, column: 1 } }),
  );
  expect(result.totals.moved).toBe(1);
});

test('the tests of a file that cannot be read still count', async () => {
  const broken = testCase('A', 'func testOne() {}', 'private func testHidden() {}', 'func testTwo() { let = 1 }');
  const { decisions } = await migrated({
    'Package.swift': manifest('.testTarget(name: "T")'),
    'Tests/T/A.swift': broken,
  });
  expect(decisions).toEqual({ 'T.A/testOne': 'syntax-error', 'T.A/testTwo': 'syntax-error' });
});
