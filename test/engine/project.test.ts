import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { writeTree } from '../support/files.js';
import { commitAll, git, scratch } from '../support/scratch.js';
import { openToyProject, runToy } from '../support/toy-language.js';

const empty = (...paths) => Object.fromEntries(paths.map((path) => [path, '']));
const listed = (cwd, options?) => openToyProject(cwd, options).workspace.files;
function selected(cwd, options?) {
  const { workspace } = openToyProject(cwd, options);
  return workspace.files.filter(workspace.isSelected);
}

describe('the project root', () => {
  const rootOf = (cwd, ...paths) => openToyProject(cwd, { paths }).workspace.root;

  test('is the nearest manifest that holds every path, else the git root', () => {
    const top = commitAll(scratch(empty('a/Package.swift', 'a/Tests/x', 'b/package.json', 'b/y', 'c/z')));
    expect(rootOf(top, 'a/Tests/x')).toBe(join(top, 'a'));
    expect(rootOf(join(top, 'a/Tests'))).toBe(join(top, 'a'));
    expect(rootOf(top, 'a/Tests/x', 'b/y')).toBe(top);
    expect(rootOf(join(top, 'c'), 'z')).toBe(top);
  });

  test('is not a package.json that only sets the module type', () => {
    const top = scratch({ 'package.json': '{}', 'test/package.json': '{"type":"commonjs"}', 'test/a.js': '' });
    expect(rootOf(top, 'test/a.js')).toBe(top);
  });

  test("is the working folder without either, or else the file's own", () => {
    const top = scratch(empty('Tests/A/x'));
    expect(rootOf(top, 'Tests/A/x')).toBe(top);
    expect(rootOf(scratch(), join(top, 'Tests/A/x'))).toBe(join(top, 'Tests/A'));
  });

  test('needs every path to exist', () => {
    expect(() => rootOf(scratch(), 'Missing.swift')).toThrow('Missing.swift: no such file or directory');
  });
});

describe('the file list', () => {
  test('skips build and dependency folders at any depth', () => {
    const skipped = ['.build/a', 'ios/Pods/a', 'Carthage/a', 'DerivedData/a', 'x/node_modules/a'];
    expect(listed(scratch(empty(...skipped, 'b', '.github/a')))).toEqual(['.github/a', 'b']);
  });

  test('agrees with git on what is ignored, from above the root too', () => {
    const top = scratch({
      '.gitignore': '*.gen\n/pkg/out/\n',
      'pkg/sub/.gitignore': '!keep.gen\n/local\n',
      ...empty('pkg/Package.swift', 'pkg/a.gen', 'pkg/A.GEN', 'pkg/out/a', 'pkg/out/tracked', 'pkg/local'),
      ...empty('pkg/sub/keep.gen', 'pkg/sub/local', 'pkg/...'),
    });
    git(commitAll(top), ['add', '--force', 'pkg/out/tracked']);
    writeTree(top, { '.git/info/exclude': 'mine\n', 'pkg/mine': '' });
    const expected = git(join(top, 'pkg'), ['ls-files', '-co', '--exclude-standard']).trim().split('\n');
    expect(listed(join(top, 'pkg'))).toEqual(expected.sort());
    expect(expected).toContain('out/tracked');
  });

  test('has what is named, even if ignored', () => {
    const top = scratch({ '.gitignore': 'gen/\n', ...empty('gen/a', 'gen/b', 'gen/sub/c') });
    expect(selected(top, { paths: ['gen/a', 'gen/sub'] })).toEqual(['gen/a', 'gen/sub/c']);
  });

  test('has the files of a project that lies in an ignored folder', () => {
    const top = commitAll(scratch({ '.gitignore': 'out/\n', ...empty('out/p/Package.swift', 'out/p/T/a') }));
    expect(listed(top, { paths: ['out/p'] })).toEqual(['Package.swift', 'T/a']);
  });

  test('ends at link loops and dangling links', () => {
    const top = scratch(empty('a/x', 'b/y'));
    const links = { 'a/up': '..', 'a/self': 'self', 'a/gone': 'nowhere', 'a/b': '../b', 'b/a': '../a', top: '/' };
    for (const [link, target] of Object.entries(links)) symlinkSync(target, join(top, link));
    expect(listed(top)).toEqual(['a/b/y', 'a/x', 'b/a/x', 'b/y']);
  });
});

describe('the selection', () => {
  test('is what the paths hold, narrowed by the config', () => {
    const config = JSON.stringify({ include: ['./T/'], exclude: ['*UI*'] });
    const top = scratch({ 'testshift.config.json': config, ...empty('T/a', 'T/aUI', 'T/ab/c', 'S/a') });
    expect(selected(top)).toEqual(['T/a', 'T/ab/c']);
    expect(selected(top, { paths: ['T/a'] })).toEqual(['T/a']);
    expect(selected(top, { exclude: ['ab'] })).toEqual(['T/a', 'T/aUI']);
  });

  test('leaves out submodules', () => {
    const top = commitAll(scratch(empty('a')));
    writeTree(top, { 'vendor/lib/b': '' });
    commitAll(join(top, 'vendor/lib'));
    expect(selected(top)).toEqual(['a']);
    expect(selected(top, { paths: ['vendor/lib'] })).toEqual(['b']);
  });
});

describe('since', () => {
  function branched() {
    const top = commitAll(scratch(empty('p/Package.swift', 'p/same', 'p/theirs', 'p/ours', 'p/edited')));
    git(top, ['branch', 'feature']);
    writeTree(top, { 'p/theirs': 'x' });
    git(commitAll(top), ['switch', 'feature']);
    writeTree(top, { 'p/ours': 'x' });
    return commitAll(top);
  }

  test('counts from the merge base, with uncommitted work', () => {
    const top = branched();
    writeTree(top, { 'p/edited': 'x', 'p/nüe': '' });
    expect(selected(join(top, 'p'), { since: 'main' })).toEqual(['edited', 'nüe', 'ours']);
  });

  test('says what to fetch in a shallow clone', () => {
    const clone = scratch();
    git(clone, ['clone', '--depth=1', `file://${branched()}`, '.']);
    expect(() => selected(clone, { since: 'origin/main' })).toThrow(/shallow[^]*git fetch --unshallow/);
    git(clone, ['fetch', '--unshallow', 'origin', '+refs/heads/*:refs/remotes/origin/*']);
    expect(selected(clone, { since: 'origin/main' })).toEqual(['p/ours']);
  });

  test('names an unknown ref, and a folder outside git', () => {
    expect(() => selected(branched(), { since: '--all' })).toThrow('--since --all: git knows no such commit');
    expect(() => selected(scratch(), { since: 'main' })).toThrow('is not in a git repository');
  });
});

describe('links', () => {
  test('inside the project are written through, once', async () => {
    const top = scratch({ 'shared/a.txt': 'old\n' });
    mkdirSync(join(top, 'T'));
    symlinkSync('../shared/a.txt', join(top, 'T/a.txt'));
    const { edits } = await runToy(top, { paths: ['T'] });
    expect(edits).toMatchObject([{ path: 'shared/a.txt', after: 'new\n' }]);
  });

  test('that lead outside are left alone, and the rest goes on', async () => {
    const [top, outside] = [scratch({ 'b.txt': 'old' }), scratch({ 'a.txt': 'old' })];
    symlinkSync(join(outside, 'a.txt'), join(top, 'a.txt'));
    symlinkSync(outside, join(top, 'folder'));
    const { edits, skipped } = await runToy(top);
    expect(edits.map(({ path }) => path)).toEqual(['b.txt']);
    expect(skipped.map(({ id, location }) => `${id} ${location.file}`)).toEqual([
      'outside-project a.txt',
      'outside-project folder/a.txt',
    ]);
  });

  test('are left alone when another name of the file needs it unchanged', async () => {
    const top = scratch({ 'helper.other': 'old' });
    symlinkSync('helper.other', join(top, 'helper.txt'));
    const { edits, skipped } = await runToy(top);
    expect(edits).toEqual([]);
    expect(skipped.map(({ id }) => id)).toEqual(['linked-file', 'linked-file']);
  });
});
