import { migrateWithinBounds } from '../../src/engine/edits.js';
import type { Change, Migration, Workspace } from '../../src/engine/language.js';
import { type Outcome, toOutcome } from '../../src/engine/outcome.js';
import { openProject, type ProjectOptions } from '../../src/engine/project.js';
import { conventionsOf, languages } from '../../src/languages.js';

export const emptyMigration: Migration = {
  changes: [],
  tests: [],
  alreadyMoved: {},
  skipped: [],
  notes: [],
  regions: [],
};

export const openToyProject = (cwd: string, options: ProjectOptions = {}) =>
  openProject({ cwd, ...options }, conventionsOf(languages));

/** Replaces "old" with "new" in the selected .txt files: enough of a language to test the engine without a parser. */
function migrateToy(workspace: Workspace): Migration {
  const migration = structuredClone(emptyMigration);
  for (const path of workspace.files.filter((file) => file.endsWith('.txt') && workspace.isSelected(file))) {
    const text = workspace.read(path);
    if (typeof text !== 'string') migration.skipped.push(text);
    else if (text.includes('old')) migration.changes.push({ path, text: text.replaceAll('old', 'new') });
  }
  return migration;
}

export async function runToy(cwd: string, options: ProjectOptions = {}): Promise<Outcome> {
  const project = openToyProject(cwd, options);
  const { workspace } = project;
  const migration = await migrateWithinBounds(workspace, async () => migrateToy(workspace));
  return toOutcome(project, migration);
}

/** The outcome of a language that asks for exactly these changes. */
export function outcomeOf(cwd: string, changes: Change[], rest: Partial<Migration> = {}): Outcome {
  return toOutcome(openToyProject(cwd), { ...emptyMigration, changes, ...rest });
}
