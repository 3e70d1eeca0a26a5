import { expect, test } from 'vitest';
import { memoryWorkspace } from '../../src/engine/memory-workspace.js';
import { migrate, write } from '../../src/index.js';
import { readModules } from '../../src/swift/project/layout.js';
import { readTree } from '../support/files.js';
import { testCase } from '../swift/support.js';
import { holders, manifest, migrated, waits, xcodeProject } from './support.js';

const PBXPROJ = 'Bank.xcodeproj/project.pbxproj';

/** The support files that each target compiles, by the project's own account. */
function compiled(tree) {
  const modules = readModules(memoryWorkspace(tree));
  return Object.fromEntries(
    modules.map(({ name, files }) => [name, holders(tree).filter((one) => files.includes(one))]),
  );
}

const addedLines = (before: string, after: string) => after.split('\n').filter((line) => !before.includes(`${line}\n`));

test('an Xcode project gains four lines for the support file', async () => {
  const project = xcodeProject({ Cards: { files: ['Cards/A.swift'] } });
  const { after, cwd } = await migrated({ [PBXPROJ]: project, 'Cards/A.swift': waits('A') });
  expect(compiled(after)).toEqual({ Cards: ['Cards/TestshiftSupport.swift'] });
  expect(addedLines(project, after[PBXPROJ]).map((line) => line.replace(/[\dA-F]{24}/g, 'ID'))).toEqual([
    '\t\tID /* TestshiftSupport.swift in Sources */ = {isa = PBXBuildFile; fileRef = ID /* TestshiftSupport.swift */; };',
    '\t\tID /* TestshiftSupport.swift */ = {isa = PBXFileReference; lastKnownFileType = sourcecode.swift; path = TestshiftSupport.swift; sourceTree = "<group>"; };',
    '\t\t\t\tID /* TestshiftSupport.swift */,',
    '\t\t\t\tID /* TestshiftSupport.swift in Sources */,',
  ]);
  expect(after[PBXPROJ].replace(/.*TestshiftSupport.*\n/g, '')).toBe(project);
  expect((await migrate({ cwd })).edits).toEqual([]);
});

test('targets that share a file share the support file, also when they move in turn', async () => {
  const { after, cwd } = await migrated(
    {
      [PBXPROJ]: xcodeProject({
        Cards: { files: ['Cards/A.swift', 'Cards/Stub.swift'] },
        Loans: { files: ['Loans/B.swift', 'Cards/Stub.swift'] },
      }),
      'Cards/A.swift': waits('A'),
      'Cards/Stub.swift': 'struct Stub {}\n',
      'Loans/B.swift': waits('B'),
    },
    { paths: ['Cards'] },
  );
  expect(compiled(after)).toEqual({ Cards: ['Cards/TestshiftSupport.swift'], Loans: [] });
  await write(await migrate({ cwd }), { allowDirty: true });
  expect(compiled(readTree(cwd))).toEqual({
    Cards: ['Cards/TestshiftSupport.swift'],
    Loans: ['Cards/TestshiftSupport.swift'],
  });
});

test('a file that is left empty goes from the Xcode project too', async () => {
  const list = 'import XCTest\n\npublic func allTests() -> [XCTestCaseEntry] { [testCase(A.allTests)] }\n';
  const { after } = await migrated({
    [PBXPROJ]: xcodeProject({ Cards: { files: ['Cards/A.swift', 'Cards/Lists.swift'] } }),
    'Cards/A.swift': testCase('A', 'func testAdds() {}', 'static let allTests = [("testAdds", testAdds)]'),
    'Cards/Lists.swift': list,
  });
  expect(Object.keys(after)).toEqual([PBXPROJ, 'Cards/A.swift']);
  expect(after[PBXPROJ]).toBe(xcodeProject({ Cards: { files: ['Cards/A.swift'] } }));
});

const spec = `name: Bank
include: [Specs/tests.yml]
targetTemplates:
  Unit:
    type: bundle.unit-test
    sources:
      - \${target_name}
      - path: Common
        excludes: ["**/Old*.swift"]
`;
const described = {
  'project.yml': spec,
  'Specs/tests.yml': 'targets:\n  Cards:\n    templates: [Unit]\n  Loans:\n    templates: [Unit]\n',
  'Cards/A.swift': waits('A'),
  'Loans/B.swift': waits('B'),
  'Common/Stub.swift': 'struct Stub {}\n',
};
const ownCopies = { Cards: ['Cards/TestshiftSupport.swift'], Loans: ['Loans/TestshiftSupport.swift'] };

test('each XcodeGen target gets a copy in a folder that only it takes', async () => {
  const { after, notes } = await migrated({ ...described, 'Common/Deep/OldStub.swift': '' });
  expect(compiled(after)).toEqual({ ...ownCopies, Deep: [] });
  expect(after['Loans/TestshiftSupport.swift']).toBe(after['Cards/TestshiftSupport.swift']);
  expect(notes).toContain('generate-project');
});

test('a generated project is edited if git holds it, and otherwise left to its generator', async () => {
  const project = xcodeProject({ Cards: { files: ['Cards/A.swift'] }, Loans: { files: ['Loans/B.swift'] } });
  const held = await migrated({ ...described, [PBXPROJ]: project });
  expect(compiled({ ...held.after, 'project.yml': '' })).toMatchObject(ownCopies);
  expect(held.notes).not.toContain('generate-project');
  const ignored = await migrated({ ...described, [PBXPROJ]: project, '.gitignore': '*.xcodeproj\n' });
  expect(ignored.after[PBXPROJ]).toBe(project);
  expect(ignored.notes).toContain('generate-project');
});

test('a copy gains only the pieces that its target uses, and keeps what the user has edited', async () => {
  const { after } = await migrated(described);
  const [cards, loans] = ['Cards/TestshiftSupport.swift', 'Loans/TestshiftSupport.swift'];
  const edited = after[loans].replace('\n// testshift:support:end', '// ours\n$&');
  const tearsDown = testCase('C', 'func testCleans() { addTeardownBlock { print(1) } }');
  const next = await migrated({ ...after, [loans]: edited, 'Loans/C.swift': tearsDown });
  expect(next.after[loans]).toMatch(/\/\/ ours[^]*MARK: testshift:scope\n/);
  expect(next.after[cards]).toBe(after[cards]);
});

test('two Bazel rules in one folder each list a file of their own', async () => {
  const build =
    'swift_test(name = "A", srcs = ["A.swift"])\nswift_test(\n    name = "B",\n    srcs = [\n        "Z.swift",\n    ],\n)\n';
  const { after } = await migrated({ 'Tests/BUILD': build, 'Tests/A.swift': waits('A'), 'Tests/Z.swift': waits('Z') });
  expect(compiled(after)).toEqual({ A: ['Tests/ATestshiftSupport.swift'], B: ['Tests/BTestshiftSupport.swift'] });
  expect(after['Tests/BUILD']).toContain('[\n        "BTestshiftSupport.swift",\n        "Z.swift",\n    ]');
});

test('each test folder of a Tuist project gets its own file', async () => {
  const { after, notes } = await migrated({
    'Project.swift': 'import ProjectDescription\n',
    'Cards/Tests/A.swift': waits('A'),
    'Loans/Tests/B.swift': waits('B'),
  });
  expect(holders(after)).toEqual(['Cards/Tests/TestshiftSupport.swift', 'Loans/Tests/TestshiftSupport.swift']);
  expect(notes).toEqual(expect.arrayContaining(['guessed-targets', 'generate-project']));
});

test.each([
  ['Tuist', { 'Project.swift': 'import ProjectDescription\n' }, true],
  ['a package', { 'Package.swift': manifest('.testTarget(name: "Cards", path: "Cards")') }, false],
])('a project that was generated from %s is no reason to do without the file', async (_, description, hasNote) => {
  const project = xcodeProject({ Cards: { files: ['Cards/A.swift'] } });
  const tree = { ...description, [PBXPROJ]: project, '.gitignore': '*.xcodeproj\n', 'Cards/A.swift': waits('A') };
  const { after, notes } = await migrated(tree);
  expect(holders(after)).toEqual(['Cards/TestshiftSupport.swift']);
  expect(after[PBXPROJ]).toBe(project);
  expect(notes.includes('generate-project')).toBe(hasNote);
});
