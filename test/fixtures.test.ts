import { expect, test } from 'vitest';
import { formatDiff, migrate, write } from '../src/index.js';
import { lostTests } from './support/conservation.js';
import { readTree } from './support/files.js';
import { listFixtures, withoutSupport } from './support/fixtures.js';
import { git, scratch } from './support/scratch.js';

// UPDATE_FIXTURES=1 stores what the migration gives as the output, for you to review. It writes an output for a case
// that has none only if something changes. `-t swift/assertions` runs some of the cases.
const isUpdating = process.env.UPDATE_FIXTURES === '1';

for (const fixture of listFixtures()) {
  test(fixture.id, async () => {
    const { input, options, language } = fixture;
    const project = scratch(input);
    const result = await migrate({ ...options, cwd: project });
    await write(result);
    const migrated = readTree(project);

    if (isUpdating && result.edits.length > 0) fixture.saveOutput(migrated);
    else if (fixture.output) {
      expect(withoutSupport(migrated), 'the output').toEqual(fixture.output);
      expect(result.edits, 'a case with an output must change').not.toEqual([]);
    } else expect(migrated, 'a case without an output must not change').toEqual(input);

    const caught = result.notes.filter(({ id }) => id === 'failed-check');
    expect(caught, 'no rule leans on the output check').toEqual([]);
    expect(lostTests(language, input, migrated, result), 'tests are conserved').toEqual([]);
    if (result.edits.length === 0) return;

    const patched = scratch(input);
    git(patched, ['apply', '--whitespace=nowarn'], formatDiff(result));
    expect(readTree(patched), 'git apply gives what --write does').toEqual(migrated);

    const paths = options.paths?.filter((path) => Object.keys(migrated).some((file) => file.startsWith(path)));
    if (paths?.length === 0) return;
    const again = await migrate({ ...options, paths, cwd: project });
    expect(formatDiff(again), 'a second run changes nothing').toBe('');
    expect(again.totals, 'a second run finds the kept tests again').toMatchObject({
      moved: 0,
      kept: result.totals.kept,
    });
    expect(again.skipped.length, 'the output can be read').toBeLessThanOrEqual(result.skipped.length);
  });
}
