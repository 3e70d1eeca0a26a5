import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { memoryWorkspace } from '../../src/engine/memory-workspace.js';
import { defaultSettings } from '../../src/engine/settings.js';
import { verifySwift } from '../../src/verify/verify.js';
import { readTree } from '../support/files.js';
import { scratch } from '../support/scratch.js';
import { type Rewrite, scriptedMigration } from '../verify/scripted-migration.js';

afterEach(vi.unstubAllEnvs);

const manifest = (parameters: string, name = 'P') =>
  `// swift-tools-version:5.10\nimport PackageDescription\nlet package = Package(name: "${name}", ${parameters})\n`;

/** Verifies the scripted rewrites in a package, and checks that the attempt leaves nothing behind. */
async function verify(rewrites: Record<string, Rewrite>, files = {}, { library, ...options } = {}) {
  const { input, migrate } = scriptedMigration(rewrites, library);
  const tree = { 'p/Package.swift': manifest('targets: [.testTarget(name: "T")]'), ...files };
  for (const [path, text] of Object.entries(input)) tree[`p/${path}`] = text;
  const folder = scratch(tree);
  symlinkSync(join(folder, 'p/Tests'), join(folder, 'p/link'));
  const temporary = scratch();
  vi.stubEnv('TMPDIR', temporary);
  const workspace = { ...memoryWorkspace(input), root: join(folder, 'p') };
  try {
    return await verifySwift(migrate, { workspace, settings: defaultSettings, tripwires: false, ...options });
  } finally {
    vi.unstubAllEnvs();
    expect(readTree(folder), 'the project is untouched').toEqual(tree);
    expect(readdirSync(temporary), 'no scratch folder is left').toEqual([]);
    expect(processesIn(temporary), 'no process is left').toEqual([]);
  }
}

function processesIn(folder: string) {
  const ids = existsSync('/proc') ? readdirSync('/proc').filter((name) => /^\d+$/.test(name)) : [];
  return ids.filter((id) => {
    try {
      return readFileSync(`/proc/${id}/cmdline`, 'utf8').includes(folder);
    } catch {
      return false;
    }
  });
}

const outcomes = ({ tests }) => Object.fromEntries(tests.map(({ name, reasons }) => [name, reasons[0]?.id ?? 'moved']));
const passes = 'XCTAssertEqual(1 + 1, 2)';
const fails = 'XCTAssertEqual(1 + 1, 3)';
const offTask = (code: string) =>
  `await withCheckedContinuation { c in DispatchQueue.global().async { ${code}; c.resume() } }`;

test('catches a build error, a pass turned fail, a fail turned pass and a lost test', async () => {
  const { migration, report } = await verify({
    testRight: { old: passes, moved: '#expect(1 + 1 == 2)' },
    testStillRed: { old: fails, moved: '#expect(1 + 1 == 3)' },
    testRedOnAQueue: { old: fails, moved: offTask('#expect(1 + 1 == 3)') },
    testSkipped: { old: 'throw XCTSkip()', moved: '', attribute: '@Test(.disabled())' },
    testBuildError: { old: passes, moved: 'var a = [1]; #expect(a.append(2))' },
    testPassTurnedFail: { old: passes, moved: '#expect(1 + 1 != 2)' },
    testFailTurnedPass: { old: fails, moved: '#expect(1 + 1 != 3)' },
    testLost: { old: passes, moved: '#expect(1 + 1 == 2)', attribute: '' },
    testFailsOnAQueue: { old: passes, moved: offTask('#expect(1 + 1 == 3)') },
    testRepairable: { old: passes, moved: '#expect(1 + 1 == 4)', plain: '#expect((1 + 1 == 2) as Bool)' },
  });
  expect(outcomes(migration)).toEqual({
    testRight: 'moved',
    testStillRed: 'moved',
    testRedOnAQueue: 'moved',
    testSkipped: 'moved',
    testBuildError: 'verify-build',
    testPassTurnedFail: 'verify-verdict',
    testFailTurnedPass: 'verify-verdict',
    testLost: 'verify-lost',
    testFailsOnAQueue: 'verify-verdict',
    testRepairable: 'moved',
  });
  expect(report.tests.filter(({ before, after }) => before !== after)).toEqual([]);
  expect(report.tests.find(({ id }) => id.endsWith('testRepairable'))?.repair?.action).toBe('plain');
  expect(report.tests.find(({ id }) => id.endsWith('testBuildError'))?.repair?.message).toContain('cannot');
});

test('narrows a crash and a hang down to their tests', async () => {
  const { migration } = await verify({
    testA: { old: passes, moved: 'try await Task.sleep(nanoseconds: 300_000_000)' },
    testCrashes: { old: passes, moved: 'fatalError("planted")' },
    testHangs: { old: passes, moved: 'try await Task.sleep(nanoseconds: 1_000_000_000_000)' },
    testZ: { old: passes, moved: '#expect(1 + 1 == 2)' },
  });
  expect(outcomes(migration)).toEqual({
    testA: 'moved',
    testCrashes: 'verify-crash',
    testHangs: 'verify-crash',
    testZ: 'moved',
  });
  expect(migration.tests[1].reasons[0].message).toContain('Fatal error: planted');
});

test('copies local dependencies, passes arguments on, follows a filter through a rename, and tells namesakes apart', async () => {
  const { report } = await verify(
    {
      testWanted: { old: 'XCTAssertEqual(flagged(), 1)', moved: '#expect(flagged() == 1)' },
      testUnwanted: { old: passes, moved: 'fatalError()' },
    },
    {
      'p/Package.swift': manifest(
        'dependencies: [.package(path: "../dep")], targets: [.testTarget(name: "T", dependencies: [.product(name: "Dep", package: "dep")]), .testTarget(name: "U")]',
      ),
      'p/Tests/T/Flag.swift': 'import Dep\n#if FLAG\nfunc flagged() -> Int { one }\n#endif\n',
      'p/Tests/U/U.swift': `import XCTest\nclass Old: XCTestCase { func testWanted() { ${fails} } }\n`,
      'dep/Package.swift': manifest(
        'products: [.library(name: "Dep", targets: ["Dep"])], targets: [.target(name: "Dep")]',
        'dep',
      ),
      'dep/Sources/Dep/Dep.swift': 'public let one = 1\n',
    },
    { testArguments: ['-Xswiftc', '-DFLAG', '--filter', 'testWanted', '--parallel'] },
  );
  expect(report).toMatchObject({ builds: 2, notRun: ['T.Old/testUnwanted'] });
  expect(report.tests.toSorted((a, b) => a.id.localeCompare(b.id))).toMatchObject([
    { id: 'T.Old/testWanted', before: 'passed', after: 'passed', moved: true },
    { id: 'U.Old/testWanted', before: 'failed', after: 'failed', moved: false },
  ]);
});

test('tripwires tell whether a library is heard', async () => {
  const library = `import Testing
import XCTest
private func report(_ operand: () throws -> String, _ fail: (String) -> Void) { do { _ = try operand() } catch { fail("\\(error)") } }
public func XCTAssertNoDifference(_ one: @autoclosure () throws -> String, _ other: String) { report(one) { XCTFail($0) } }
public func expectNoDifference(_ one: @autoclosure () throws -> String, _ other: String) {
    report(one) { if Test.current == nil { XCTFail($0) } else { Issue.record("\\($0)") } }
}
`;
  const [heard, unheard] = ['expectNoDifference("a", "a")', 'XCTAssertNoDifference("a", "a")'];
  const { migration, report } = await verify(
    {
      testHeard: { old: heard, moved: heard },
      testUnheard: { old: unheard, moved: unheard },
      testHalfHeard: { old: `${passes}; ${unheard}`, moved: `#expect(1 + 1 == 2); ${unheard}` },
    },
    {
      'p/Package.swift': manifest(
        'targets: [.target(name: "CustomDump"), .testTarget(name: "T", dependencies: ["CustomDump"])]',
      ),
      'p/Sources/CustomDump/Checks.swift': library,
    },
    { tripwires: true, library: 'CustomDump' },
  );
  expect(outcomes(migration)).toEqual({
    testHeard: 'moved',
    testUnheard: 'verify-silent',
    testHalfHeard: 'verify-silent',
  });
  expect(report.tests.map(({ canFail }) => canFail)).toEqual([true, true, true]);
});

test('--build-only repairs a package without running it', async () => {
  const { migration, report } = await verify(
    { testCrashes: { old: passes, moved: 'fatalError()' }, testBroken: { old: passes, moved: 'missing()' } },
    {},
    { buildOnly: true },
  );
  expect(outcomes(migration)).toEqual({ testCrashes: 'moved', testBroken: 'verify-build' });
  expect(report.statement).toMatch(/^Built only/);
});

test('refuses a package that does not build, quoting the compiler', async () => {
  await expect(verify({ testA: { old: 'missing()', moved: '' } })).rejects.toThrow(
    /does not build[^]*Tests\/T\/Tests.swift:\d+: cannot find 'missing'/,
  );
});

test('stops at the time limit', async () => {
  const endless = { testA: { old: 'sleep(1000)', moved: '' } };
  await expect(verify(endless, {}, { timeoutSeconds: 20 })).rejects.toThrow('timed out after 20 seconds');
});

test('stops when it is aborted in the middle of a test', async () => {
  const marker = join(scratch(), 'started');
  const controller = new AbortController();
  const watch = setInterval(() => existsSync(marker) && controller.abort(), 100);
  const old = `try "".write(toFile: ${JSON.stringify(marker)}, atomically: false, encoding: .utf8); sleep(1000)`;
  const verifying = verify({ testA: { old, moved: '' } }, {}, { signal: controller.signal });
  await expect(verifying.finally(() => clearInterval(watch))).rejects.toThrow('interrupted');
});
