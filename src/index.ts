import { type Batch, batchesOf, selectBatch } from './engine/batches.js';
import { refuseDirty } from './engine/dirty.js';
import { migrateWithinBounds } from './engine/edits.js';
import { TestshiftError } from './engine/errors.js';
import type { Migrate, Migration } from './engine/language.js';
import { mergeMigrations, toOutcome } from './engine/outcome.js';
import { openProject, type Project, type ProjectOptions } from './engine/project.js';
import type { Relaxation } from './engine/relaxing.js';
import { writeEdits } from './engine/write.js';
import { conventionsOf, js, type Language, languageOf, languages, swift } from './languages.js';
import type { Result } from './report/result.js';
import type { VerifyOptions } from './verify/report.js';

export type { Config } from './engine/config.js';
export type { Edit } from './engine/edits.js';
export type { Counts, FileOutcome } from './engine/outcome.js';
export type { Location, Reason, TestName, TestOutcome } from './engine/result.js';
export type { Batch, Relaxation, Result };
export type { Verdict, VerifiedTest, VerifyReport } from './verify/report.js';
export { TestshiftError };
export { formatDiff } from './report/diff.js';
export { formatGithub } from './report/github.js';
export { formatJson } from './report/json.js';
export { formatMarkdown } from './report/markdown.js';
export { formatSarif } from './report/sarif.js';

export interface Options extends ProjectOptions {
  /** Move only the next batch: whole suites that go together, with about this many tests. */
  batch?: number;
  /** Run the tests before and after, and keep only what holds. This builds and runs the project's code. */
  verify?: boolean | Omit<VerifyOptions, 'workspace' | 'settings'>;
}

export interface RelaxOptions extends ProjectOptions {
  /** How many parallel runs have to keep every verdict. Default: 5. */
  runs?: number;
  /** How to build and run the tests, as for `migrate`. */
  verify?: Exclude<Options['verify'], boolean>;
}

export interface WriteOptions {
  /** Overwrite files whose content git does not hold. */
  allowDirty?: boolean;
  /** Aborting leaves every file as it was. */
  signal?: AbortSignal;
}

/** Works out the migration of the selected suites. Nothing is written until the result is given to `write`. */
export async function migrate({ verify, batch: size, ...options }: Options = {}): Promise<Result> {
  const project = open(options);
  const next =
    size === undefined
      ? undefined
      : await selectBatch(project.workspace, checked(size), () => run(project, true), isPackageManifest);
  const result = verify
    ? await runVerified(project, verify === true ? {} : verify)
    : toOutcome(project, next?.migration ?? (await run(project)));
  return next ? { ...result, batch: next.batch } : result;
}

/** The migration of all that is selected, and how many batches it would make. It runs none of the project's code. */
export async function status({ batch: size = 100, ...options }: Omit<Options, 'verify'> = {}): Promise<Result> {
  const project = open({ ...options, runsProjectCode: false });
  const migration = await run(project, true);
  return { ...toOutcome(project, migration), batches: { size, left: batchesOf(migration, checked(size)).length } };
}

/**
 * Takes `.oneAtATime`, `.serialized` and `@MainActor` off the Swift Testing suites that are shown not to need them.
 * This builds and runs the project's code. Where it cannot, the result is a report without edits.
 */
export async function relax({ runs = 5, verify, ...options }: RelaxOptions = {}): Promise<
  Result & { relaxation: Relaxation }
> {
  if (!Number.isSafeInteger(runs) || runs < 1)
    throw new TestshiftError(`runs must be a whole number above 0, not ${runs}.`);
  const project = openProject(options, conventionsOf([swift]));
  const { workspace, settings } = project;
  const relaxer = (await import('./languages/swift-relax.js')).relaxSwift(workspace, settings);
  const { verifyRelaxing } = await import('./verify/verify.js');
  const isWorthRunning = relaxer.suites.some(({ dropped }) => dropped.length > 0);
  const tried = isWorthRunning ? await verifyRelaxing(relaxer, { ...verify, workspace, settings }, runs) : undefined;
  const changes = typeof tried === 'object' ? relaxer.changes() : [];
  const relaxation = { suites: relaxer.suites, ...(typeof tried === 'string' ? { notRun: tried } : { runs: tried }) };
  return { ...toOutcome(project, { ...mergeMigrations([]), changes }), relaxation };
}

/**
 * Migrates `source` as if it were the content of the file at `path`, which need not exist. Facts come from the project
 * around that path, but no other file changes: tests that would need that are kept.
 */
export async function migrateSource(
  source: string | Uint8Array,
  path: string,
  options: Omit<Options, 'paths' | 'since' | 'verify' | 'batch'> = {},
): Promise<Result & { output: string | undefined }> {
  if (!languageOf(path)) throw new TestshiftError(`${path} is not a Swift, JavaScript or TypeScript file name.`);
  const project = open({ ...options, paths: [path] }, Buffer.from(source));
  const result = toOutcome(project, await run(project));
  const [edit] = result.edits;
  return { ...result, output: edit && (edit.after ?? '') };
}

/** Applies a result to the project: all of it, or, with a `TestshiftError`, none of it. */
export async function write(result: Result, { allowDirty, signal }: WriteOptions = {}): Promise<void> {
  if (!allowDirty) refuseDirty(result);
  await writeEdits(result.root, result.edits, signal);
}

/** It has to be selected for a batch to give the package a target for its support code. */
function isPackageManifest(path: string): boolean {
  return /(^|\/)Package(@swift-[\d.]+)?\.swift$/.test(path);
}

function checked(batch: number): number {
  if (Number.isSafeInteger(batch) && batch > 0) return batch;
  throw new TestshiftError(`batch must be a whole number of tests above 0, not ${JSON.stringify(batch)}.`);
}

async function run(project: Project, findsTies = false): Promise<Migration> {
  const migrations: Migration[] = [];
  for (const language of languages) {
    const migrateLanguage = await load(language, project);
    if (migrateLanguage) migrations.push(await migrateLanguage(project.workspace, { ...project.settings, findsTies }));
  }
  return mergeMigrations(migrations);
}

async function runVerified(project: Project, verify: Partial<VerifyOptions>): Promise<Result> {
  const { workspace, settings } = project;
  const { verifyProject } = await import('./verify/project.js');
  const migrations = { swift: await load(swift, project), js: await load(js, project) };
  const { migration, report } = await verifyProject(migrations, { ...verify, workspace, settings });
  return { ...toOutcome(project, migration), verification: report };
}

function open(options: ProjectOptions, standIn?: Buffer): Project {
  // A Swift file belongs to the nearest Swift project, even if a package.json is nearer. A folder can be either.
  const kinds = options.paths?.length ? options.paths.flatMap((path) => languageOf(path) ?? languages) : languages;
  return openProject(options, conventionsOf(kinds), standIn);
}

/** The language's migration, held to the changes that can be made in this project. None if no file of it is selected. */
async function load(language: Language, { workspace }: Project): Promise<Migrate | undefined> {
  if (!workspace.files.some((path) => language.extension.test(path) && workspace.isSelected(path))) return undefined;
  const migrateLanguage = await language.load();
  return (...args) => migrateWithinBounds(workspace, () => migrateLanguage(...args));
}
