// What the way that a target is built, and what watches it, means for its tests.
import { describe, expect, test } from 'vitest';
import { testCase } from '../swift/support.js';
import { holders, manifest, migrated, waits, xcodeProject } from './support.js';

const PROJECT = 'App.xcodeproj/project.pbxproj';
const plain = (name: string) => testCase(name, 'func testAdds() { XCTAssertEqual(1 + 1, 2) }');

describe('a test target that deploys below Swift concurrency', () => {
  const configuration = (id: string, name: string, settings: string[]) =>
    `\t\t${id} = {\n\t\t\tisa = XCBuildConfiguration;\n\t\t\tbuildSettings = {\n${settings
      .map((line) => `\t\t\t\t${line};\n`)
      .join('')}\t\t\t};\n\t\t\tname = ${name};\n\t\t};\n`;
  const list = (id: string, debug: string[], release = debug) =>
    `${configuration(`${id}1`, 'Debug', debug)}${configuration(`${id}2`, 'Release', release)}\t\t${id} = {isa = XCConfigurationList; buildConfigurations = (${id}1, ${id}2); };\n`;
  const tree = (shared: string[], own?: string[], ownRelease = own) => ({
    'App/App.swift': 'struct App {}\n',
    'AppTests/BellTests.swift': waits('BellTests'),
    [PROJECT]: xcodeProject({
      App: { type: 'application', files: ['App/App.swift'] },
      AppTests: { files: ['AppTests/BellTests.swift'] },
    })
      .replace(
        '\t\tROOT = {\n',
        `${list('P', shared)}${own ? list('T', own, ownRelease) : ''}$&\t\t\tbuildConfigurationList = P;\n`,
      )
      .replace('\t\t\tname = AppTests;\n', own ? '$&\t\t\tbuildConfigurationList = T;\n' : '$&'),
  });
  const old = ['IPHONEOS_DEPLOYMENT_TARGET = 12.0', 'MACOSX_DEPLOYMENT_TARGET = 10.13', 'SDKROOT = iphoneos'];

  test('is raised in each configuration, for its own platform, and the app is not', async () => {
    const { after, notes, decisions } = await migrated(
      tree(old, ['A = 1', 'Z = 1'], ['IPHONEOS_DEPLOYMENT_TARGET = 11.0']),
    );
    expect(Object.values(decisions)).toEqual(['moves']);
    expect(notes).toContain('raised-deployment-target');
    expect(after[PROJECT]).toContain(list('P', old));
    const raised = 'IPHONEOS_DEPLOYMENT_TARGET = 13.0';
    expect(after[PROJECT]).toContain(list('T', ['A = 1', raised, 'Z = 1'], [raised]));
  });

  test('gets settings of its own if it has none', async () => {
    const { after } = await migrated(tree(old));
    expect(after[PROJECT]).toContain(configuration('P1', 'Debug', old) + configuration('P2', 'Release', old));
    const again = await migrated({ ...after, 'AppTests/BellTests.swift': waits('BellTests') });
    expect(again.notes).not.toContain('raised-deployment-target');
  });

  test.for(['15.0', '"$(OLDEST_IOS)"'])('is not lowered from %s', async (version) => {
    const { notes } = await migrated(tree(old, [`IPHONEOS_DEPLOYMENT_TARGET = ${version}`]));
    expect(notes).not.toContain('raised-deployment-target');
  });

  test('keeps its tests if a generator makes the project', async () => {
    const spec = (version: string) =>
      `options:\n  deploymentTarget: { iOS: "${version}", macOS: "10.12" }\ntargets:\n  AppTests: { type: bundle.unit-test, platform: iOS, sources: AppTests }\n`;
    const decide = async (version: string) =>
      (await migrated({ 'project.yml': spec(version), 'AppTests/A.swift': plain('A') })).decisions;
    expect(await decide('12.4')).toEqual({ 'AppTests.A/testAdds': 'old-deployment-target' });
    expect(await decide('13.0')).toEqual({ 'AppTests.A/testAdds': 'moves' });
  });
});

describe('a test observer', () => {
  const observer = (body: string) =>
    `import XCTest\nfinal class LeakCheck: NSObject, XCTestObservation {\n    ${body}\n    func testCaseDidFinish(_ testCase: XCTestCase) { findLeaks() }\n}\n`;
  const app = (more: Record<string, string>) => ({
    [PROJECT]: xcodeProject({
      AppTests: { files: ['AppTests/A.swift', ...Object.keys(more)] },
      KitTests: { files: ['KitTests/B.swift'] },
    }),
    'AppTests/A.swift': plain('A'),
    'KitTests/B.swift': plain('B'),
    ...more,
  });
  const center = 'XCTestObservationCenter.shared';

  test.for<[string, Record<string, string>]>([
    ['as the principal class', { 'AppTests/L.swift': observer(`override init() { ${center}.addTestObserver(self) }`) }],
    [
      'by a function',
      { 'AppTests/L.swift': `${observer('')}func start() { let one = LeakCheck(); ${center}.addTestObserver(one) }\n` },
    ],
    [
      'until the bundle has finished',
      {
        'AppTests/L.swift': `${observer('')}extension LeakCheck {
    func start() { ${center}.addTestObserver(self) }
    func testBundleDidFinish(_ bundle: Bundle) { ${center}.removeTestObserver(self) }
}\n`,
      },
    ],
    [
      'from Objective-C',
      {
        'AppTests/L.swift': observer(''),
        'AppTests/Loader.m': `void load(void) {\n  id one = [[LeakCheck alloc] init];\n  [center addTestObserver:one];\n}\n`,
      },
    ],
  ])("that is registered %s keeps its target's tests, unless the config waives it", async ([, files]) => {
    expect(Object.values((await migrated(app(files))).decisions)).toEqual(['test-observer', 'moves']);
    const waived = await migrated(app(files), { ignoredObservers: ['LeakCheck'] });
    expect(Object.values(waived.decisions)).toEqual(['moves', 'moves']);
  });

  test('that nothing registers keeps none', async () => {
    const files = { 'AppTests/L.swift': observer(`// ${center}.addTestObserver(self)`) };
    expect(Object.values((await migrated(app(files))).decisions)).toEqual(['moves', 'moves']);
  });

  test('that a class registers for its own tests keeps only those', async () => {
    const own = testCase(
      'L',
      `func testHears() { ${center}.addTestObserver(spy); defer { ${center}.removeTestObserver(spy) } }`,
    );
    const { decisions } = await migrated(app({ 'AppTests/L.swift': own }));
    expect(Object.values(decisions)).toEqual(['moves', 'unsupported-api', 'moves']);
  });

  test("keeps the tests of a package's other targets, which run in the same process", async () => {
    const tree = {
      'Package.swift': manifest('.testTarget(name: "A"), .testTarget(name: "B")'),
      'Tests/A/L.swift': observer(`static func start() { ${center}.addTestObserver(LeakCheck()) }`),
      'Tests/B/B.swift': plain('B'),
    };
    expect((await migrated(tree, { paths: ['Tests/B'] })).decisions).toEqual({ 'B.B/testAdds': 'test-observer' });
  });
});

test('a path in a project file matches whatever its letter case or Unicode form', async () => {
  const { after, decisions, notes } = await migrated({
    [PROJECT]: xcodeProject({ Unit: { files: ['apptests/BELLTests.swift', 'apptests/Cafe\u0301Tests.swift'] } }),
    'AppTests/BellTests.swift': waits('BellTests'),
    'AppTests/Caf\u00e9Tests.swift': plain('CafeTests'),
  });
  expect(decisions).toEqual({ 'Unit.BellTests/testRings': 'moves', 'Unit.CafeTests/testAdds': 'moves' });
  expect(notes).not.toContain('guessed-targets');
  expect(holders(after)).toEqual(['AppTests/TestshiftSupport.swift']);
});

test('templates and snippets of the documentation are not tests', async () => {
  const samples = {
    'Tools/Spec.xctemplate/Plain.swift': plain('A'),
    'Tools/Templates/ScreenTests.swift': plain('___VARIABLE_name___Tests'),
    'Sources/Kit/Kit.docc/Resources/Step1Tests.swift': plain('B'),
    'docs/examples/Tests/CartTests.swift': plain('C'),
  };
  const { after, decisions } = await migrated({
    'Package.swift': manifest('.target(name: "Kit"), .testTarget(name: "KitTests")'),
    'Sources/Kit/Kit.swift': 'struct Kit {}\n',
    'Tests/KitTests/D.swift': plain('D'),
    'AppTests/Templates/E.swift': plain('E'),
    ...samples,
  });
  expect(Object.keys(decisions).sort()).toEqual(['AppTests.E/testAdds', 'KitTests.D/testAdds']);
  expect(after).toMatchObject(samples);
});

test("a member's name does not make unlisted tests part of a target", async () => {
  const { after } = await migrated({
    [PROJECT]: xcodeProject({ KitTests: { files: ['KitTests/A.swift', 'KitTests/Arrays.swift'] } }),
    'KitTests/A.swift': `${waits('A')}extension Int { var cents: Int { self } }\n`,
    'KitTests/Arrays.swift': 'import XCTest\nextension Array { var title: String { "" } }\n',
    'Demo/ShopTests/B.swift': waits('B').replace('let rang', '_ = (shop.title, shop.cents); let rang'),
  });
  expect(holders(after)).toEqual(['Demo/ShopTests/B.swift', 'KitTests/TestshiftSupport.swift']);
});

test('Quick examples and Objective-C tests are counted, and stay', async () => {
  const { decisions } = await migrated({
    'Package.swift': manifest('.testTarget(name: "T"), .testTarget(name: "Old")'),
    'Tests/T/A.swift': plain('A'),
    'Tests/T/Door.swift': `import Quick
class Base: AsyncSpec {}
final class Door: Base {
    override class func spec() {
        describe("a door") { it("opens") {}; context("locked") { it("opens") {}; xit("opens") {} } }
    }
}\n`,
    'Tests/Old/Key.m':
      '@implementation Key\n- (void)testTurns {}\n// - (void)testGone {}\n- (void)testWith:(id)lock {}\n-(void) testFits\n{\n}\n@end\n',
  });
  expect(decisions).toEqual({
    'T.A/testAdds': 'moves',
    'T.Door/a door, opens': 'quick-spec',
    'T.Door/a door, locked, opens': 'quick-spec',
    'T.Door/a door, locked, opens (2)': 'quick-spec',
    'Old.Key/testTurns': 'objective-c',
    'Old.Key/testFits': 'objective-c',
  });
});

test('a helper framework that UI tests link does not come to import Testing', async () => {
  const linked = {
    'Kit/Log.swift': 'import XCTest\npublic class Log {\n    public func assertQuiet() { XCTAssertTrue(isQuiet) }\n}\n',
    'Kit/Cases.swift': 'import XCTest\npublic extension XCTestCase { func pause() { wait(for: [], timeout: 1) } }\n',
    'Flows/Extras.swift':
      'import Kit\nimport XCTest\nextension Log { func assertLoud() { XCTAssertFalse(isQuiet) } }\n',
    'Flows/Flow.swift': `import Kit\n${testCase('Flow', 'func testStarts() { XCUIApplication().launch() }')}`,
  };
  const { after, decisions } = await migrated({
    [PROJECT]: xcodeProject({
      Kit: { type: 'framework', files: ['Kit/Log.swift', 'Kit/Cases.swift'] },
      Unit: { files: ['Unit/A.swift', 'Unit/B.swift'] },
      Flows: { type: 'bundle.ui-testing', files: ['Flows/Extras.swift', 'Flows/Flow.swift'] },
    }),
    'Unit/A.swift': `import Kit\n${testCase('A', 'func testIsQuiet() { Log().assertQuiet() }', 'func testPauses() { pause() }')}`,
    'Unit/B.swift': `import Kit\n${waits('B')}`,
    ...linked,
  });
  expect(decisions).toMatchObject({
    'Unit.A/testIsQuiet': 'moves',
    'Unit.A/testPauses': 'fixed-file',
    'Unit.B/testRings': 'moves',
  });
  expect(after).toMatchObject({
    ...linked,
    'Kit/Log.swift': linked['Kit/Log.swift'].replace('XCTAssert', 'dualAssert'),
  });
  expect(after['Kit/TestshiftSupport.swift']).toContain('testshift.failure');
  expect(after['Kit/TestshiftSupport.swift']).not.toMatch(/import Testing|Testing\.[A-Z]/);
  expect(after['Unit/A.swift']).toContain('RelayedFailures()');
  expect(after['Unit/B.swift']).not.toContain('RelayedFailures()');
});

test.for([
  ['macOS 10.15, iOS 13.0, *', false],
  ['iOS 16, *', false],
  ['iOS 16.1, *', true],
  ['iOS 15, macOS 12, *', true],
  ['*, deprecated', true],
] as const)(
  'where iOS 16 is the deployment target, tests repeat @available(%s): %s',
  async ([versions, isRepeated]) => {
    const { after } = await migrated({
      'Package.swift': manifest('.testTarget(name: "T")', { more: 'platforms: [.iOS(.v16)], ' }),
      'Tests/T/A.swift': plain('A').replace('final', `@available(${versions})\nfinal`),
    });
    expect(after['Tests/T/A.swift']).toContain('@Test');
    expect(after['Tests/T/A.swift'].includes('@available')).toBe(isRepeated);
  },
);

describe('in a target that has Objective-C too', () => {
  const mixed = (files: Record<string, string>) =>
    migrated({ [PROJECT]: xcodeProject({ T: { files: Object.keys(files) } }), ...files });

  test('a test stays if it calls a check that is written in that', async () => {
    const { decisions } = await mixed({
      'T/Checks.m': `@implementation Checks
+ (void)assertValidUser:(User *)user { [self compare:user]; }
+ (void)compare:(User *)user { XCTAssertNotNil(user); }
+ (User *)makeUser { return nil; }
@end
void CheckEven(int number) { XCTAssertEqual(number % 2, 0); }\n`,
      'T/A.swift': testCase(
        'A',
        'func testUser() { Checks.assertValid(User()) }',
        'func testEven() { CheckEven(3) }',
        'func testMakes() { XCTAssertNil(Checks.makeUser()) }',
      ),
    });
    expect(Object.values(decisions)).toEqual(['outside-helper', 'outside-helper', 'moves']);
  });

  test('a helper that its tests call still reports to XCTest', async () => {
    const { after } = await mixed({
      'T/Old.m': '@implementation Old\n- (void)testBalances { [[Audit new] balanceWithCents:1]; }\n@end\n',
      'T/Audit.swift':
        'import XCTest\n@objcMembers class Audit: NSObject {\n    func balance(cents: Int) { XCTAssertEqual(cents, 0) }\n}\n',
      'T/A.swift': testCase('A', 'func testBalances() { Audit().balance(cents: 1) }'),
    });
    expect(after['T/Audit.swift']).toContain('dualAssertEqual(cents, 0)');
  });
});

test('every test of a UI test target stays as a UI test', async () => {
  const { decisions } = await migrated({
    [PROJECT]: xcodeProject({ Flows: { type: 'bundle.ui-testing', files: ['Flows/A.swift'] } }),
    'Flows/A.swift': plain('A'),
  });
  expect(decisions).toEqual({ 'Flows.A/testAdds': 'ui-test' });
});

test("a test counts under its own target's name, also where another target compiles a file of that folder", async () => {
  const { decisions } = await migrated({
    [PROJECT]: xcodeProject({
      CardTests: { files: ['CardTests/A.swift', 'CardTests/Stub.swift'] },
      LoanTests: { files: ['LoanTests/B.swift', 'CardTests/Stub.swift'] },
    }),
    'CardTests/A.swift': plain('A'),
    'CardTests/Stub.swift': 'struct Stub {}\n',
    'LoanTests/B.swift': plain('B'),
  });
  expect(Object.keys(decisions)).toEqual(['CardTests.A/testAdds', 'LoanTests.B/testAdds']);
});
