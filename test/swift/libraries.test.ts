import { describe, expect, test } from 'vitest';
import { migrate } from '../../src/index.js';
import type { Tree } from '../support/files.js';
import { scratch } from '../support/scratch.js';
import { migrateTree, testCase } from './support.js';

function project(imports: string, bodies: string[], dependency = '', more: Tree = {}): Tree {
  const tests = testCase('A', ...bodies.map((body, at) => `func test${at}() throws { ${body} }`));
  return {
    'Package.swift': `// swift-tools-version:5.10
let package = Package(name: "P", dependencies: [${dependency}], targets: [
    .target(name: "App"), .testTarget(name: "T", dependencies: ["App", "IssueReportingTestSupport"]),
])\n`,
    'Sources/App/App.swift': 'import Routing\npublic struct App { public func fail() {} }\n',
    'Tests/T/A.swift': imports.replace(/(\w+) ?/g, 'import $1\n') + tests,
    ...more,
  };
}

const decide = async (tree: Tree) => Object.values((await migrateTree(tree)).decisions);

const resolved = (name: string, state: object) =>
  JSON.stringify({ pins: [{ identity: name, location: `https://example.com/owner/${name}.git`, state }] }, null, 2);

describe('the version of a library', () => {
  const nimble = (dependency: string, more?: Tree) => project('Nimble', ['expect(1) == 1'], dependency, more);
  const requiring = (requirement: string) => `.package(url: "https://example.com/Quick/Nimble", ${requirement})`;
  const xcode = (requirement: string) => ({
    'P.xcodeproj/project.pbxproj': `{ objects = { 1 = { isa = XCRemoteSwiftPackageReference;
      repositoryURL = "https://example.com/Quick/Nimble.git"; requirement = { ${requirement} }; }; }; }`,
  });

  test.for([
    ['from: "13.0.0"', 'moves'],
    ['from: "12.3.0"', 'outside-helper'],
    ['exact: "13.5.0"', 'moves'],
    ['exact: "13.4.0"', 'outside-helper'],
    ['.upToNextMinor(from: "13.4.0")', 'outside-helper'],
    ['"12.0.0"..<"14.0.0"', 'moves'],
    ['"12.0.0"..<"13.5.0"', 'outside-helper'],
    ['"12.0.0"..."13.5.0"', 'moves'],
    ['branch: "main"', 'outside-helper'],
  ])('without a lock file is the newest that %s allows', async ([requirement, decision]) => {
    expect(await decide(nimble(requiring(requirement)))).toEqual([decision]);
  });

  test.for<[string, (version: string) => Tree]>([
    ['Package.resolved', (version) => ({ 'Package.resolved': resolved('nimble', { version }) })],
    [
      "a workspace's Package.resolved",
      (version) => ({ 'P.xcworkspace/xcshareddata/swiftpm/Package.resolved': resolved('Nimble', { version }) }),
    ],
    ['Podfile.lock', (version) => ({ 'Podfile.lock': `PODS:\n  - Nimble (${version}):\n    - Other (~> 20.0)\n` })],
    ['Cartfile.resolved', (version) => ({ 'Cartfile.resolved': `github "Quick/Nimble" "v${version}"\n` })],
    ['a Podfile', (version) => ({ Podfile: `pod 'Nimble', '~> ${version}'\n` })],
    ['an Xcode project', (version) => xcode(`kind = exactVersion; version = ${version};`)],
  ])('is read from %s', async ([, files]) => {
    expect(await decide(nimble('', files('13.10.0')))).toEqual(['moves']);
    expect(await decide(nimble('', files('13.4.0')))).toEqual(['outside-helper']);
  });

  test('in a lock file counts before the manifest, and is named in the reason', async () => {
    const lock = { 'Package.resolved': resolved('nimble', { version: '13.2.1' }) };
    const { tests } = await migrateTree(nimble(requiring('from: "13.0.0"'), lock));
    expect(tests[0].reasons[0].message).toMatch(/from 13\.5\.0 on, and Package\.resolved has 13\.2\.1/);
  });

  test('is judged by its source where the project has a copy', async () => {
    const vendored = (source: string) =>
      nimble('.package(path: "Vendor/Nimble")', {
        'Vendor/Nimble/Package.swift': `// swift-tools-version:5.10
let package = Package(name: "Nimble", products: [.library(name: "Nimble", targets: ["Nimble"])], targets: [.target(name: "Nimble")])\n`,
        'Vendor/Nimble/Sources/Nimble/Report.swift': `${source}\npublic func expect(_ value: Int) { XCTFail() }\n`,
      });
    const onDisk = async (tree: Tree) => {
      tree['Package.swift'] = tree['Package.swift'].replace('["App",', '["App", "Nimble",');
      const { files } = await migrate({ cwd: scratch(tree) });
      expect(files.map(({ path }) => path).filter((path) => path.startsWith('Vendor'))).toEqual([]);
      return files.flatMap(({ tests }) => tests).map(({ status }) => status);
    };
    expect(await onDisk(vendored('import Testing\nimport XCTest'))).toEqual(['moved']);
    expect(await onDisk(vendored('import XCTest'))).toEqual(['kept']);
  });

  test.for([
    ['SnapshotTesting', 'swift-snapshot-testing', 'assertSnapshot(of: 1, as: .dump)', '1.16.1', '1.17.0'],
    ['CustomDump', 'swift-custom-dump', 'XCTAssertNoDifference(1, 1)', '1.3.0', '1.3.1'],
    [
      'ComposableArchitecture',
      'swift-composable-architecture',
      '_ = TestStore(initialState: 0) {}',
      '1.11.2',
      '1.12.0',
    ],
  ])('decides for %s', async ([module, name, body, old, recent]) => {
    const at = (version: string) =>
      decide(project(module, [body], '', { 'Package.resolved': resolved(name, { version }) }));
    expect(await at(old)).toEqual(['outside-helper']);
    expect(await at(recent)).toEqual(['moves']);
  });

  test.for([
    ['8.1.1', 'try await settledValue(load())'],
    ['8.1.2', 'try await load().async()'],
  ])('of PromiseKit, %s, decides what is awaited in place of hang', async ([version, call]) => {
    const lock = { 'Package.resolved': resolved('promisekit', { version }) };
    const { after } = await migrateTree(project('PromiseKit', ['_ = try hang(load())'], '', lock));
    expect(after['Tests/T/A.swift']).toContain(call);
  });
});

describe('without IssueReportingTestSupport, which Linux needs', () => {
  const bodies = ['expectNoDifference(1, 2)', 'compare()', 'XCTAssertTrue(App().isOn)'];
  const unlinked = (app: string) => {
    const tree = project('CustomDump', bodies, '', {
      'Sources/App/App.swift': app,
      'Tests/T/B.swift': 'import CustomDump\nfunc compare() { expectNoDifference(1, 2) }\n',
    });
    return { ...tree, 'Package.swift': tree['Package.swift'].replace(', "IssueReportingTestSupport"', '') };
  };

  test.for([
    ['only prints with the library', 'import CustomDump\nfunc log() { customDump(1) }', 'moves'],
    ['reports issues', 'import IssueReporting\nfunc pay() { reportIssue("no card") }', 'unlinked-reporter'],
    ['has dependencies that report', 'import Dependencies\nstruct App {}', 'unlinked-reporter'],
  ])('the tests that can fail through it stay where the app %s', async ([, app, last]) => {
    expect(await decide(unlinked(app))).toEqual(['unlinked-reporter', 'unlinked-reporter', last]);
  });

  test("the tests of a package for Apple's platforms move", async () => {
    expect(await decide(unlinked('import SwiftUI\nimport Dependencies'))).toEqual(['moves', 'moves', 'moves']);
  });
});

test("Nimble's plain checks move as they are, and nothing that spins a run loop is left in a @Test", async () => {
  const bodies = [
    'expect(count) == 2',
    'expect(isDone).toEventually(beTrue())',
    'queue.sync { expect(isDone).toEventually(beTrue()) }',
    '_ = try pollUnwrap(value)',
    'expect(try hang(load())) == 2',
    '_ = try hang(.value(2))',
  ];
  const { decisions, after } = await migrateTree(project('Nimble PromiseKit', bodies));
  expect(Object.values(decisions)).toEqual([
    'moves',
    'moves',
    'wait-in-callback',
    'run-loop',
    'wait-in-callback',
    'moves',
  ]);
  expect(after['Tests/T/A.swift']).toContain('throws { expect(count) == 2 }');
  expect(after['Tests/T/A.swift']).toContain('async throws { await expect(isDone).toEventually(beTrue()) }');
});

test('a library that another module re-exports is known too', async () => {
  const app = { 'Sources/App/App.swift': '@_exported import func PromiseKit.hang\n' };
  const { after } = await migrateTree(project('App', ['_ = try hang(load())'], '', app));
  expect(after['Tests/T/A.swift']).toContain('try await load().async()');
});

test("a library's check on a dispatch queue keeps its test, also in a helper", async () => {
  const helper = { 'Tests/T/B.swift': 'import CustomDump\nfunc compare() { expectNoDifference(1, 2) }\n' };
  const bodies = [
    'rows.forEach { expectNoDifference($0, 1) }',
    'DispatchQueue.main.async { expectNoDifference(1, 2) }',
    'DispatchQueue.main.async { compare() }',
  ];
  expect(await decide(project('CustomDump', bodies, '', helper))).toEqual([
    'moves',
    'outside-helper',
    'outside-helper',
  ]);
});

test("XCTVapor's requests move where their error fails the test, and its assertions stay", async () => {
  const bodies = [
    'try app.test(.GET, "a") { (response: XCTHTTPResponse) in XCTAssertEqual(response.status, .ok) }',
    '_ = try? app.test(.GET, "a")',
    'do { try app.test(.GET, "a") } catch {}',
    'XCTAssertContains(body, "a")',
  ];
  expect(await decide(project('XCTVapor', bodies))).toEqual(['moves', ...Array(3).fill('outside-helper')]);
});

describe('a call that resolves nowhere', () => {
  const bodies = ['roundTrip(1)', 'recorder.confirmAllUsed()', 'usleep(1); recorder.reset(); _ = Recorder(to(1))'];

  test.for([
    ['is named for tests', 'RoutingTestSupport'],
    ['only tests import', 'Recording'],
  ])('keeps its test if it may come from a module that %s', async ([, module]) => {
    expect(await decide(project(module, bodies))).toEqual(['outside-helper', 'outside-helper', 'moves']);
  });

  test('moves if the module is one that the app uses too', async () => {
    expect(await decide(project('Routing', bodies))).toEqual(['moves', 'moves', 'moves']);
  });

  test("is not explained by a method of the project's that has its name", async () => {
    expect(await decide(project('Routing', ['fail()', 'App().fail()']))).toEqual(['outside-helper', 'moves']);
  });

  test('is not seen in the condition of an #if', async () => {
    const body = '\n#if os(Linux) && canImport(Glibc) || compiler(>=6)\nXCTAssertTrue(true)\n#endif\n';
    expect(await decide(project('Recording', [body]))).toEqual(['moves']);
  });

  test('moves if the config vouches for it', async () => {
    const { decisions } = await migrateTree(project('Recording', [bodies[0]]), { trustedHelpers: ['roundTrip'] });
    expect(Object.values(decisions)).toEqual(['moves']);
  });

  test.for(['.build/checkouts/routing/Sources/Routing', 'Pods/Routing/Source'])(
    'is judged by the source in %s',
    async (folder) => {
      const source = `import Testing
        import XCTest
        private func report() { XCTFail() }
        public func roundTrip(_ value: Int) { report() }
        public struct Walker { public func finish() { report() } }
        public func assertRouted() { if Test.current == nil { report() } else { Issue.record() } }
        public func verifyPath() {}\n`;
      const calls = ['roundTrip(1)', 'Walker().finish()', 'assertRouted()', 'verifyPath()'];
      const { files } = await migrate({
        cwd: scratch(project('Routing', calls, '', { [`${folder}/R.swift`]: source })),
      });
      const statuses = files.flatMap(({ tests }) => tests).map(({ status }) => status);
      expect(statuses).toEqual(['kept', 'kept', 'moved', 'moved']);
    },
  );
});
