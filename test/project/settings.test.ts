import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { memoryWorkspace } from '../../src/engine/memory-workspace.js';
import { readModules } from '../../src/swift/project/layout.js';
import { scratch } from '../support/scratch.js';
import { manifest, migrated, waits } from './support.js';

const moduleIn = (files, chosen?: string) =>
  readModules(memoryWorkspace({ 'Tests/T/A.swift': '', ...files }), chosen).find(({ name }) => name === 'T');

const tools = (version: string, more = '') => manifest('.testTarget(name: "T")', { version, more });
const library = 'products: [.library(name: "L", targets: [])], ';

const xcode = ({ mark = '1500', project = '', target = '' } = {}) => ({
  'A.xcodeproj/project.pbxproj': `{ rootObject = P; objects = {
    P = { attributes = { LastUpgradeCheck = ${mark}; }; mainGroup = G; targets = (T); buildConfigurationList = PL; };
    G = { children = (D, C); }; D = { path = Tests; }; C = { path = Config; };
    T = { name = T; fileSystemSynchronizedGroups = (D); buildConfigurationList = TL; };
    PL = { buildConfigurations = (PC); }; PC = { name = Debug; buildSettings = { ${project} }; };
    TL = { buildConfigurations = (TC); };
    TC = { name = Debug; baseConfigurationReferenceAnchor = C; baseConfigurationReferenceRelativePath = T.xcconfig;
      buildSettings = { ${target} }; };
  }; }`,
});

describe('the Swift version', () => {
  afterEach(() => vi.unstubAllEnvs());

  test.each([
    ['6.0', 'the default', { 'Package.swift': tools('5.10'), '.swift-version': '5.9\n' }],
    ['6.1', 'tools version', { 'Package.swift': tools('6.1') }],
    ['6.1', 'Package@swift-6.1', { 'Package.swift': tools('6.3'), 'Package@swift-6.1.swift': tools('6.1') }],
    ['6.0', 'Package@swift-5.9', { 'Package.swift': tools('6.2'), 'Package@swift-5.9.swift': tools('5.9') }],
    [
      '6.0',
      'Package@swift-5.8',
      { 'Package.swift': tools('5.9'), 'Package@swift-5.8.swift': tools('5.8'), '.swift-version': '6.2' },
    ],
    ['6.2', '.swift-version', { 'Package.swift': tools('5.10'), '.swift-version': '6.2.1\n' }],
    ['6.2', '.swift-version', { 'Package.swift': tools('6.0'), '.swift-version': '6.2\n' }],
    ['6.0', 'tools version', { 'Package.swift': tools('6.0', library), '.swift-version': '6.2\n' }],
    ['6.0', 'the default', { 'Package.swift': tools('5.10'), '.swift-version': 'main-snapshot-2025-01-10\n' }],
    ['6.1', '.xcode-version', { ...xcode({ mark: '2600' }), '.xcode-version': '16.4\n' }],
    ['6.0', 'upgrade mark', xcode({ mark: '1620' })],
    ['6.1', 'upgrade mark', xcode({ mark: '1630' })],
    ['6.2', 'upgrade mark', xcode({ mark: '2600' })],
    ['6.0', 'the default', xcode({ mark: '0930' })],
  ])('is %s, going by %s', (version, source, files) => {
    expect(moduleIn(files).swiftVersion).toMatchObject({ version, source: expect.stringContaining(source) });
    expect(moduleIn(files, '6.3').swiftVersion.version).toBe('6.3');
  });

  test('of a local package is that of the app around it, also when only the package is selected', async () => {
    const tree = {
      '.xcode-version': '16.3',
      'Kit/Package.swift': tools('6.0', library),
      'Kit/Tests/T/A.swift': waits('A'),
    };
    for (const paths of [[], ['Kit']]) {
      const { result } = await migrated(tree, { paths });
      const { message } = result.notes.find(({ id }) => id === 'swift-version');
      expect(message).toMatch(/^The output is for Swift 6\.1 and later, going by Xcode 16\.3 in .*\.xcode-version\.$/);
    }
  });

  test('6.0 comes with what a later one would gain', async () => {
    const { result } = await migrated({ 'Package.swift': tools('6.0'), 'Tests/T/A.swift': waits('A') });
    expect(result.notes.find(({ id }) => id === 'swift-version').message).toContain('With 6.1 or later');
  });

  test('comes from the toolchain only if the project is silent, and that is asked once', () => {
    const folder = scratch({
      swift: '#!/bin/sh\necho asked >> "$0.log"\necho "Apple Swift version 6.2.3 (x)"\n',
      'swift.log': '',
    });
    chmodSync(join(folder, 'swift'), 0o755);
    vi.stubEnv('PATH', folder).stubEnv('XDG_CACHE_HOME', folder).stubEnv('TESTSHIFT_ASK_SWIFT', '');
    const log = () => readFileSync(join(folder, 'swift.log'), 'utf8');
    expect(moduleIn({ 'Package.swift': tools('6.1') }).swiftVersion.version).toBe('6.1');
    expect(log()).toBe('');
    for (let run = 0; run < 2; run++)
      expect(moduleIn({ 'Package.swift': tools('5.9') }).swiftVersion).toMatchObject({ version: '6.2' });
    expect(log()).toBe('asked\n');
  });
});

const withSettings = (settings: string, kind = 'testTarget', more = '') => ({
  'Package.swift': manifest(`.${kind}(name: "T", path: "Tests/T", swiftSettings: [${settings}])`, { more }),
});
const spec = (lines: string) => ({
  'project.yml': `targets:\n  T:\n    platform: iOS\n    sources: Tests\n    ${lines}\n`,
});
const modernPlatforms = 'platforms: [.iOS(.v13), .macOS(.v10_15), .tvOS("13.0"), .watchOS(.v6)], ';

test.each([
  ['', withSettings('.defaultIsolation(nil)')],
  ['isMainActorByDefault', withSettings('.defaultIsolation(MainActor.self)')],
  ['isMainActorByDefault', withSettings('.unsafeFlags(["-default-isolation", "MainActor"])')],
  ['isMainActorByDefault', xcode({ project: 'SWIFT_DEFAULT_ACTOR_ISOLATION = MainActor;' })],
  [
    '',
    xcode({
      project: 'SWIFT_DEFAULT_ACTOR_ISOLATION = MainActor;',
      target: 'SWIFT_DEFAULT_ACTOR_ISOLATION = nonisolated;',
    }),
  ],
  ['hasMemberImportVisibility', withSettings('.enableUpcomingFeature("MemberImportVisibility")')],
  [
    'hasMemberImportVisibility',
    xcode({
      project: 'OTHER_SWIFT_FLAGS = ("-enable-upcoming-feature", MemberImportVisibility);',
      target: 'OTHER_SWIFT_FLAGS = "$(inherited) -DA";',
    }),
  ],
  ['hasMemberImportVisibility', spec('settings: { base: { SWIFT_UPCOMING_FEATURE_MEMBER_IMPORT_VISIBILITY: true } }')],
  ['isSwift6Mode', { ...xcode(), 'Config/T.xcconfig': 'MODE = 6.0\nSWIFT_VERSION = $(MODE) // strict\n' }],
  ['isSwift6Mode', { ...spec('configFiles: { Debug: T.xcconfig }'), 'T.xcconfig': 'SWIFT_VERSION = 6\n' }],
  ['deploysBelowConcurrency', withSettings('', 'target', 'platforms: [.macOS(.v13)], ')],
  ['', withSettings('', 'target', modernPlatforms)],
  ['deploysBelowConcurrency', xcode({ target: 'MACOSX_DEPLOYMENT_TARGET = 10.9;' })],
  ['deploysBelowConcurrency', spec('deploymentTarget: 12.4')],
])('case %#: the settings say %j and nothing else', (name, files) => {
  const flags = ['isSwift6Mode', 'isMainActorByDefault', 'hasMemberImportVisibility', 'deploysBelowConcurrency'];
  expect(flags.filter((flag) => moduleIn(files)[flag]).join()).toBe(name);
});

test.each([
  ['SDKROOT = iphoneos;', 'import Testing\nimport UIKit\n\n'],
  ['SDKROOT = macosx;', 'import AppKit\nimport Foundation\nimport Testing\n\n'],
  ['SDKROOT = iphoneos; SUPPORTED_PLATFORMS = "iphoneos macosx";', '#if canImport(UIKit)'],
  ['SDKROOT = iphoneos; SUPPORTED_PLATFORMS = "$(EVERY_PLATFORM)";', '#if canImport(UIKit)'],
  ['SDKROOT = auto;', '#if canImport(UIKit)'],
  ['', '#if canImport(UIKit)'],
])('with "%s" a layout constraint brings %j', async (target, imports) => {
  const text =
    'import XCTest\n\nclass A: XCTestCase { func testIt() { XCTAssertFalse(NSLayoutConstraint().isActive) } }\n';
  const { after } = await migrated({ ...xcode({ target }), 'Tests/T/A.swift': text });
  expect(after['Tests/T/A.swift']).toContain(imports);
});

test.each([
  ['', 'import Testing'],
  ['.enableUpcomingFeature("InternalImportsByDefault")', 'public import Testing'],
])('a helper module with the settings [%s] has %s', async (settings, line) => {
  const { after } = await migrated({
    'Package.swift': manifest(
      `.target(name: "Checks", swiftSettings: [${settings}]), .testTarget(name: "T", dependencies: ["Checks"])`,
    ),
    'Sources/Checks/Even.swift':
      'import XCTest\n\npublic func assertEven(_ number: Int, file: StaticString = #filePath, line: UInt = #line) {\n    XCTAssertEqual(number % 2, 0, file: file, line: line)\n}\n',
    'Tests/T/A.swift': 'import Checks\nimport XCTest\n\nclass A: XCTestCase { func testIt() { assertEven(2) } }\n',
  });
  expect(after['Sources/Checks/Even.swift'].split('\n')).toContain(line);
});
