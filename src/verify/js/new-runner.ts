// Starts Vitest or Jest on moved files that no script of the project runs.
import { existsSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import type { Change } from '../../engine/language.js';
import type { MigratedFile } from '../../js/migration.js';
import { escapeGlob } from '../../js/rewrite/config/globs.js';
import { type Probed, record } from './recording.js';
import type { JsRun, Launcher } from './runs.js';

/** `files` are those of one package, and have moved. */
export function runNew(
  files: ReadonlyMap<string, MigratedFile>,
  changes: readonly Change[],
  launcher: Launcher,
  wiredLimit: number | undefined,
): Promise<JsRun> {
  const [{ folder, target }] = [...files.values()] as [MigratedFile];
  const paths = [...files.values()].map(({ movedPath }) => posix.relative(folder, movedPath!));
  // A configuration that the migration wrote has to find the files by itself.
  const isConfigured = changes.some(
    ({ path }) => posix.dirname(path) === folder && /^(vite|vitest|jest)\.config\./.test(posix.basename(path)),
  );
  const start = { vitest: startVitest, jest: startJest }[target];
  return record({ folder, files, wiredLimit, ...start(paths, isConfigured, folder, launcher) }, launcher);
}

type Start = Pick<Probed, 'call' | 'include'>;

function startVitest(paths: string[], isConfigured: boolean, folder: string, launcher: Launcher): Start {
  const flags = ['run', '--allowOnly', '--bail=0', '--coverage.enabled=false'];
  return {
    call: [process.execPath, [launcher.programOf('vitest', folder), ...flags, ...paths.map((path) => `./${path}`)]],
    include: isConfigured ? undefined : paths.map(escapeGlob),
  };
}

function startJest(paths: string[], isConfigured: boolean, folder: string, launcher: Launcher): Start {
  const manifest = join(launcher.scratch.root, folder, 'package.json');
  const needsModules = existsSync(manifest) && readFileSync(manifest, 'utf8').includes('--experimental-vm-modules');
  const args = [
    ...(needsModules ? ['--experimental-vm-modules'] : []),
    ...[launcher.programOf('jest', folder), '--forceExit', '--bail=0', '--coverage=false'],
    ...(isConfigured ? [] : paths.map((path) => `--testMatch=**/${escapeGlob(posix.basename(path))}`)),
    ...['--runTestsByPath', ...paths.map((path) => `./${path}`)],
  ];
  return { call: [process.execPath, args] };
}
