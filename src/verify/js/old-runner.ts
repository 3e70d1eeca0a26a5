// Starts Mocha, nodeunit or QUnit on files that no script of the project runs, or starts the user's own command.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, posix } from 'node:path';
import { foldersUpFrom } from '../../engine/paths.js';
import type { MigratedFile } from '../../js/migration.js';
import { groupBy } from '../../swift/collections.js';
import type { TestCommand } from '../command.js';
import { record } from './recording.js';
import type { JsRun, Launcher, Ran } from './runs.js';

/** Files that the old runner loads in one process. */
export interface Batch {
  folder: string;
  /** By the path of their source. */
  files: Map<string, MigratedFile>;
  /** The user's command, which chooses the files itself. */
  command?: TestCommand;
}

export function batchesOf(files: ReadonlyMap<string, MigratedFile>, command: TestCommand | undefined): Batch[] {
  if (command) return [{ folder: '.', files: new Map(files), command }];
  const groups = groupBy(
    [...files].filter(([, file]) => file.command),
    ([, { folder, command: own }]) => JSON.stringify([folder, own?.runner, own?.flags, own?.env]),
  );
  return [...groups.values()].map((group) => ({ folder: group[0]![1].folder, files: new Map(group) }));
}

export async function runOld(batch: Batch, launcher: Launcher, wiredLimit?: number): Promise<JsRun> {
  const { folder, files, command } = batch;
  const [first] = files.values();
  const typescript = launcher.packageFolder('typescript', folder) ?? createRequire(import.meta.url).resolve('ts-morph');
  command?.clearReport();
  if (!command) await compile(batch, launcher);

  // Types decide no verdict, and checking them can take ts-node minutes.
  const env = command ? {} : { TS_NODE_TRANSPILE_ONLY: 'true', ...first?.command?.env };
  const call = command?.call ?? callFor(batch, launcher);
  const run = await record({ call, folder, files, env, wiredLimit, typescript }, launcher);
  const reported = (run.stop && (await command?.readReport())) ?? [];
  const tests = reported.map(({ suite, name, result }): Ran => ({
    file: undefined,
    titles: suite ? [suite, name] : [name],
    result,
  }));
  return tests.length > 0 ? { tests, strays: [], unloaded: [] } : run;
}

function callFor({ folder, files }: Batch, launcher: Launcher): [string, string[]] {
  const invocations = [...files.values()].flatMap(({ command }) => command ?? []);
  const { runner, flags } = invocations[0]!;
  const paths = new Set([...invocations.flatMap(({ preloads }) => preloads), ...invocations.map(({ runs }) => runs)]);
  // A test that leaves a server open must not hold the run up, and one red test must not end it.
  const own = runner === 'mocha' ? ['--exit', '--no-bail'] : [];
  const named = [...paths].map((path) => posix.relative(folder, path).replace(/^-/, './-'));
  return [
    process.execPath,
    [launcher.programOf(runner, folder), ...flags.filter((flag) => !/^(-b|--bail)$/.test(flag)), ...own, ...named],
  ];
}

/** Where the old runner loads what tsc has built, that is built again. Type errors do not stop its output. */
async function compile({ folder, files }: Batch, launcher: Launcher): Promise<void> {
  const { root } = launcher.scratch;
  const configurations = [...files].flatMap(([path, { command }]) => {
    const folders = command && command.runs !== path ? foldersUpFrom(join(root, posix.dirname(path)), root) : [];
    return folders.map((one) => join(one, 'tsconfig.json')).find((file) => existsSync(file)) ?? [];
  });
  for (const configuration of new Set(configurations)) {
    const args = [launcher.programOf('typescript', folder, 'tsc'), '-p', configuration, '--noEmitOnError', 'false'];
    await launcher.run([process.execPath, args], folder);
  }
}
