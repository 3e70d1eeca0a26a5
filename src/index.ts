import { join } from 'node:path';
import { migrateWithinBounds } from './engine/edits.js';
import { TestshiftError } from './engine/errors.js';
import { notHeldByGit } from './engine/git.js';
import type { Migration } from './engine/language.js';
import { mergeMigrations, type Outcome, toOutcome } from './engine/outcome.js';
import { relativePath } from './engine/paths.js';
import { openProject, type ProjectOptions } from './engine/project.js';
import { writeEdits } from './engine/write.js';
import { languageOf, languages } from './languages.js';

export type { Config } from './engine/config.js';
export type { Edit } from './engine/edits.js';
export type { Counts, FileOutcome } from './engine/outcome.js';
export type { Location, Reason, TestName, TestOutcome } from './engine/result.js';
export { TestshiftError };
export { formatDiff } from './report/diff.js';

export type Options = ProjectOptions;

export type Result = Outcome;

export interface WriteOptions {
  /** Overwrite files whose content git does not hold. */
  allowDirty?: boolean;
  /** Aborting leaves every file as it was. */
  signal?: AbortSignal;
}

/** Works out the migration of the selected suites. Nothing is written until the result is given to `write`. */
export function migrate(options: Options = {}): Promise<Result> {
  return run(options);
}

/**
 * Migrates `source` as if it were the content of the file at `path`, which need not exist. Facts come from the project
 * around that path, but no other file changes: tests that would need that are kept.
 */
export async function migrateSource(
  source: string | Uint8Array,
  path: string,
  options: Omit<Options, 'paths' | 'since' | 'verify'> = {},
): Promise<Result & { output: string | undefined }> {
  if (!languageOf(path)) throw new TestshiftError(`${path} is not a Swift, JavaScript or TypeScript file name.`);
  const result = await run({ ...options, paths: [path] }, Buffer.from(source));
  const [edit] = result.edits;
  return { ...result, output: edit && (edit.after ?? '') };
}

/** Applies a result to the project: all of it, or, with a `TestshiftError`, none of it. */
export async function write({ root, edits }: Result, { allowDirty, signal }: WriteOptions = {}): Promise<void> {
  const overwritten = edits.filter(({ before }) => before !== undefined).map(({ path }) => join(root, path));
  const dirty = allowDirty ? [] : notHeldByGit(overwritten).map((path) => relativePath(process.cwd(), path));
  if (dirty.length > 0) throw new TestshiftError(dirtyMessage(dirty));
  await writeEdits(root, edits, signal);
}

function dirtyMessage(paths: string[]): string {
  return [
    'No file was changed, because git does not hold the present content of:',
    ...paths.map((path) => `  ${path}`),
    'Stage or commit that content, then run the same command again. After an earlier testshift run, "git add" is enough.',
    'Or pass --allow-dirty to overwrite it.',
  ].join('\n');
}

async function run(options: Options, standIn?: Buffer): Promise<Result> {
  // A Swift file belongs to the nearest Swift project, even if a package.json is nearer. A folder can be either.
  const kinds = options.paths?.length ? options.paths.flatMap((path) => languageOf(path) ?? languages) : languages;
  const manifests = [...new Set(kinds)].map(({ manifest }) => manifest);
  const project = openProject(options, (name) => manifests.some((manifest) => manifest.test(name)), standIn);
  const { workspace, settings } = project;

  const selected = workspace.files.filter(workspace.isSelected);
  const migrations: Migration[] = [];
  for (const language of languages.filter(({ extension }) => selected.some((path) => extension.test(path)))) {
    const migrateLanguage = await language.load();
    const { migration } = await migrateWithinBounds(workspace, async () => ({
      migration: await migrateLanguage(workspace, settings),
    }));
    migrations.push(migration);
  }
  return toOutcome(project, mergeMigrations(migrations));
}
