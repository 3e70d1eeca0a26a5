import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { packagePath, readPackageFile } from '../../src/engine/own-package.js';
import { type AssertionName, DUAL } from '../../src/swift/index/vocabulary.js';
import { cutPieces, type Piece } from '../../src/swift/support/piece.js';
import { pieces } from '../../src/swift/support/pieces.js';
import { describeMessage } from '../../src/verify/compare.js';
import { readTree, type Tree } from '../support/files.js';
import { swiftManifest } from '../support/fixtures.js';
import { Batch } from './batch.js';
import { againstTheirNames, buildAndRun } from './swift-package.js';

/** The arguments of a call that holds, then of calls that do not. */
const calls: Record<AssertionName, string[]> = {
  Assert: ['one == 1', 'one == 2', 'try broken() == 1'],
  AssertTrue: ['one == 1', 'one == 2'],
  AssertFalse: ['one == 2', 'one == 1'],
  AssertNil: ['Int("x")', 'Int("1")'],
  AssertNotNil: ['Int("1")', 'Int("x")'],
  AssertEqual: ['1.0, 1.1, accuracy: 0.2', '1.0, 1.3, accuracy: 0.2', 'one, 2', 'one, try broken()'],
  AssertNotEqual: ['one, 2', 'one, 1', '1.0, 1.1, accuracy: 0.2'],
  AssertIdentical: ['FileManager.default, FileManager.default', 'NSObject(), nil'],
  AssertNotIdentical: ['NSObject(), nil', 'FileManager.default, FileManager.default'],
  AssertLessThan: ['one, 2', 'one, 1'],
  AssertLessThanOrEqual: ['one, 1', 'one, 0'],
  AssertGreaterThan: ['one, 0', 'one, 1'],
  AssertGreaterThanOrEqual: ['one, 1', 'one, 2', 'Double.nan, 0'],
  AssertThrowsError: ['try broken()', 'one'],
  AssertNoThrow: ['one', 'try broken()'],
  Unwrap: ['Int("1")', 'Int("x")', 'try broken()'],
  Fail: [],
};

/** The same checks as tests of each framework, for the functions named `<prefix>Assert…`. */
function checksOfBothFrameworks(prefix: string): string {
  const bodies = Object.entries(calls).flatMap(([name, list]) =>
    list.map((operands, index) => [
      `${name}${index === 0 ? '' : `${index}Fails`}`,
      `${name === 'Unwrap' ? '_ = try? ' : ''}${prefix}${name}(${operands}, "the message")`,
      index === 0 ? '' : ' // says: the message',
    ]),
  );
  bodies.push(['HandlerFails', `${prefix}AssertThrowsError(try broken()) { ${prefix}AssertNil($0) }`, '']);
  if (prefix === DUAL) bodies.push(['FailFails', `${DUAL}Fail("the message")`, ' // says: the message']);
  const methods = (head: string) => bodies.map(([name, body, note]) => `${head} test${name}() { ${body} }${note}`);
  const onAQueue = `let group = DispatchGroup(); DispatchQueue.global().async(group: group) { ${prefix}AssertEqual(one, 2) }; group.wait()`;
  return [
    'import Testing\nimport XCTest\nprivate let one = 1',
    'private func broken() throws -> Int { throw CancellationError() }',
    ...['struct New {', ...methods('@Test func'), '}'],
    ...['final class Old: XCTestCase {', ...methods('func'), `func testOnAQueueFails() { ${onAQueue} }`, '}'],
  ].join('\n');
}

function project(used: Piece[], checks: Tree, toolsVersion: string): Tree {
  const imports = [...new Set(used.flatMap((piece) => piece.imports))].map((name) => `import ${name}`);
  const files = {
    ...checks,
    'Support.swift': [...imports, ...used.map(({ code }) => code), ''].join('\n'),
    'Mode.swift': `#if swift(${toolsVersion === '6.0' ? '<' : '>='}6)\n#error("built in the other language mode")\n#endif\n`,
  };
  const tree = Object.fromEntries(Object.entries(files).map(([name, text]) => [`Tests/T/${name}`, text]));
  return { ...tree, 'Package.swift': swiftManifest(Object.keys(tree), toolsVersion) };
}

// The stand-ins for XCTest's own names hide the originals, so they get a module of their own.
const isStandIn = ({ id }: Piece) => id.startsWith('XCT');
const standIns = pieces.filter((piece) => isStandIn(piece) || /^(dual|source-location|accuracy)$/.test(piece.id));
const others = pieces.filter((piece) => !isStandIn(piece));
const sources = (folder: string): Tree => readTree(packagePath(`support/swift/${folder}`));
const ownTests = sources('Tests/TestshiftSupportTests');
// A project compiles the pieces with its tests. The package's own tests cannot hold what needs XCTest's verdicts.
const checks = {
  ...Object.fromEntries(
    Object.entries(ownTests).map(([path, text]) => [path, text.replace('import TestshiftSupport\n', '')]),
  ),
  'SoleLock.swift': sources('Sources/TestshiftSupport')['SoleLock.swift']!,
  'Relaying.swift': `import Foundation\nimport XCTest\n${cutPieces(sources('Sources/TestshiftSupport')['Relay.swift']!)[0].code}\n`,
  'Dual.swift': checksOfBothFrameworks(DUAL),
};
// Linux XCTest does not print the module, so namesake classes would each need a run of their own.
const rename = (tree: Tree, suffix: string): Tree =>
  Object.fromEntries(Object.entries(tree).map(([path, text]) => [path, text.replace('class Old', `$&${suffix}`)]));
const projects = [
  { title: 'in the Swift 5 language mode', tree: project(others, rename(checks, '5'), '5.10') },
  {
    title: 'in the Swift 6 language mode',
    tree: project(others, rename({ 'Dual.swift': checks['Dual.swift'] }, '6'), '6.0'),
  },
  {
    title: "under XCTest's names",
    tree: project(standIns, { 'StandIns.swift': checksOfBothFrameworks('XCT') }, '6.0'),
  },
];

test('every piece is used by a check, or needed by a piece that is', () => {
  const text = [...Object.values(checks), checksOfBothFrameworks('XCT')].join('\n');
  const used = pieces.filter(({ names }) => names.some((name) => new RegExp(`\\b${name}\\b`).test(text)));
  // A piece that imports another package is empty without it.
  const runnable = pieces.filter(({ code }) => !/\bimport (class )?[A-Z]/.test(code));
  const unused = runnable.filter((piece) => !used.some((one) => one === piece || one.needs?.includes(piece.id)));
  expect(unused.map(({ id }) => id)).toEqual([]);
});

test('the package builds without a warning, and its tests pass', async () => {
  const folders = ['Sources/TestshiftSupport', 'Tests/TestshiftSupportTests'];
  const files = folders.flatMap((folder) =>
    Object.entries(sources(folder)).map(([name, text]) => [`${folder}/${name}`, text]),
  );
  const { errors, warnings, results, untied } = await buildAndRun({
    ...Object.fromEntries(files),
    'Package.swift': readPackageFile('support/swift/Package.swift'),
  });
  expect([...errors, ...warnings, ...untied].map(describeMessage)).toEqual([]);
  expect(results.size).toBe(Object.values(ownTests).join('').match(/@Test/g)!.length);
  expect([...results].filter(([, { verdict }]) => verdict !== 'passed')).toEqual([]);
});

const batch = new Batch(
  projects.map(({ tree }) => tree),
  false,
);
beforeAll(() => batch.buildAndRun());
afterAll(() => batch.remove());

describe.for(projects.map((one, index) => ({ ...one, index })))('the support code $title', ({ tree, index }) => {
  const lines = Object.entries(tree).flatMap(([path, text]) =>
    text.split('\n').map((code, at) => ({ path, line: at + 1, code })),
  );

  test('builds without a warning', () => {
    expect([...batch.errorsOf(index), ...batch.warningsOf(index)].map(describeMessage)).toEqual([]);
  });

  test('gives each check the verdict in its name', () => {
    const seen = batch.verdictsOf(index);
    expect(seen.results.size).toBe(lines.filter(({ code }) => /@Test|^func test/.test(code)).length);
    expect(againstTheirNames(seen)).toEqual([]);
    expect(seen.untied).toEqual([]);
  });

  test('reports each failure at the line of its caller, in the words after "says:"', () => {
    const messages = [...batch.verdictsOf(index).results.values()].flatMap(({ message }) => message ?? []);
    expect(messages, 'something failed').not.toEqual([]);
    const unheard = lines.flatMap(({ path, line, code }) => {
      const [, words] = /\/\/ says: (.*)/.exec(code) ?? [];
      const said = messages.find((one) => one.line === line && one.file?.endsWith(path))?.text ?? 'nothing';
      return words && !said.includes(words) ? [`${code.trim()}, but said: ${said}`] : [];
    });
    expect(unheard).toEqual([]);
  });
});
