import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatDiff, write } from '../../src/index.js';
import { readTree } from '../support/files.js';
import { commitAll, git, scratch } from '../support/scratch.js';
import { outcomeOf } from '../support/toy-language.js';

/** The project is a subfolder of its repository, and the patch is applied at the top. */
async function expectApplyEqualsWrite(files, changes, prepare = (_top) => void _top) {
  const tree = Object.fromEntries(Object.entries({ 'Package.swift': '', ...files }).map(([p, c]) => [`pkg/${p}`, c]));
  const [patched, written] = [scratch(tree), scratch(tree)].map((top) => (prepare(top), commitAll(top)));
  const outcome = outcomeOf(join(written, 'pkg'), changes);
  await write(outcome);
  git(patched, ['apply', '--whitespace=nowarn'], formatDiff(outcome));
  expect(readTree(patched)).toEqual(readTree(written));
  expect(readTree(patched)).not.toEqual(tree);
}

test('is a unified diff with three lines of context', () => {
  const lines = [...'abcdefghijklm'].join('\n');
  const outcome = outcomeOf(scratch({ f: lines }), [{ path: 'f', text: lines.replace('b', 'B').replace('m', 'M') }]);
  expect(formatDiff(outcome).split('\n')).toEqual([
    ...['diff --git a/f b/f', '--- a/f', '+++ b/f', '@@ -1,5 +1,5 @@', ' a', '-b', '+B', ' c', ' d', ' e'],
    ...['@@ -10,4 +10,4 @@', ' j', ' k', ' l', '-m', '\\ No newline at end of file'],
    ...['+M', '\\ No newline at end of file', ''],
  ]);
});

test('applies for new, deleted, empty and executable files with awkward names', async () => {
  const names = ['My Tests/a b', 'тест 😀', 'quote"back\\slash', 'tab\tnew\nline x', '-dash'];
  const files = { ...Object.fromEntries(names.map((name) => [name, 'old\n'])), gone: 'x', void: '', full: 'x\n' };
  const changes = [
    ...names.flatMap((name) => [name, `${name} new`]).map((path) => ({ path, text: 'new\n' })),
    ...['gone', 'void'].map((path) => ({ path, text: undefined })),
    ...['full', 'made empty'].map((path) => ({ path, text: '' })),
  ];
  await expectApplyEqualsWrite(files, changes, (top) => chmodSync(join(top, 'pkg/gone'), 0o755));
});

test('applies for any text, line ends and BOM', async () => {
  const line = fc.constantFrom('', 'a', 'b', 'c', '}', '-- a/x', '++ b/x', '@@ -1 +1 @@', '\\ x', 'é😀');
  const text = (ends) => fc.array(fc.tuple(line, fc.constantFrom(...ends)), { maxLength: 40, size: 'max' });
  const cases = fc.sample(fc.tuple(fc.constantFrom('', '\uFEFF'), text(['\n', '\r\n', '\r', '']), text(['\n', ''])), {
    seed: 3,
    numRuns: 300,
  });
  await expectApplyEqualsWrite(
    Object.fromEntries(cases.map(([bom, before], index) => [`f${index}`, bom + before.flat().join('')])),
    cases.map(([, , after], index) => ({ path: `f${index}`, text: after.flat().join('') })),
  );
});
