// The quick level of `--verify`: builds the migrated tests, repairs what does not compile, and runs nothing.
import { TestshiftError } from '../engine/errors.js';
import type { Change, Migration, Repairs, Workspace } from '../engine/language.js';
import type { Difference } from './compare.js';
import { verifyReason } from './reasons.js';
import type { Verified } from './report.js';
import { movedTests, Restraints, roundLimit, unrepaired } from './restraints.js';
import type { Compiled } from './runner.js';
import { testsAt } from './trace.js';
import { doesNotBuild } from './trial.js';

export async function migrateUntilItBuilds(
  migrate: (repairs: Repairs) => Promise<Migration>,
  compile: (changes: readonly Change[]) => Promise<Compiled>,
  progress: Workspace['progress'],
): Promise<Verified> {
  const restraints = new Restraints(migrate);
  let [builds, isOriginalSound] = [0, false];
  const build = (changes: readonly Change[]): Promise<Compiled> => {
    progress(`Building the ${changes.length > 0 ? 'migrated project' : 'project as it is'} (build ${++builds})`, 0, 0);
    return compile(changes);
  };
  const fails = async ({ changes }: Migration): Promise<boolean> =>
    changes.length > 0 && (await build(changes)).errors.length > 0;

  let migration = await restraints.migrate();
  for (let round = 1; migration.changes.length > 0; round++) {
    const { errors, files } = await build(migration.changes);
    if (errors.length === 0) {
      if (!keepUncompiled(migration, files, restraints)) break;
      migration = await restraints.migrate();
      continue;
    }
    const differences = errors.map((message): Difference => ({ kind: 'verify-build', message }));
    const { regions } = migration;
    const isTraced = errors.some((error) => testsAt(regions, error).length > 0);
    const blamed = isTraced ? await restraints.blame(migration, differences, fails) : [];
    const next = isTraced ? await restraints.tighten(migration, blamed) : undefined;
    // Only now is it worth a build to rule out that the error was there before.
    if (!isOriginalSound && (!next || blamed.some(([test]) => restraints.kept.has(test)))) {
      const { errors: old } = await build([]);
      if (old.length > 0) throw doesNotBuild(old);
      isOriginalSound = true;
    }
    const found = next ? blamed : await restraints.blame(migration, differences, fails);
    if (found.length === 0 || round > roundLimit) throw unrepaired(differences);
    migration = next ?? (await restraints.tighten(migration, found));
  }
  const notRun = movedTests(migration).map(({ id }) => id);
  const statement = builds === 0 ? 'Nothing was built, as no test would move.' : stateBuild(notRun, restraints);
  return { migration, report: { tests: [], notRun, needsSerial: false, builds, buildOnly: true, statement } };
}

/** Nothing is known of a nested package's tests, or another scheme's. */
function keepUncompiled(migration: Migration, files: Compiled['files'], { kept }: Restraints): boolean {
  const moved = movedTests(migration);
  const others = moved.filter(({ location }) => files?.has(location.file) === false);
  if (others.length > 0 && others.length === moved.length)
    throw new TestshiftError('The build includes none of the tests that would move.');
  for (const { id, target, location } of others)
    kept.set(id, verifyReason('verify-other-target', `${target} is not built here`, location));
  return others.length > 0;
}

function stateBuild(moved: string[], { plain, kept }: Restraints): string {
  const refused = [...kept.values()].filter(({ id }) => id === 'verify-build').length;
  return (
    `Built only: the migrated tests compile, and none was run. ${moved.length} moved, ` +
    `${moved.filter((id) => plain.has(id)).length} of them repaired with a plainer form; ` +
    `${refused} kept on XCTest because the move did not build.`
  );
}
